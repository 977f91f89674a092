// What was read from each source, by its name and content. Entries are kept in packs, since one large read is far
// quicker than a thousand small ones. A pack never changes: a run adds one for what it had to parse, and now and then
// merges them.
import { buildKey } from "./build-key.js";
import { digestOf, Store } from "./store.js";

const MAX_PACKS = 12;
/** Those of other versions count too. */
const MAX_FILES = 3 * MAX_PACKS;
/** How much is kept of what this run had no use for: other branches, other paths. */
const SPARE_BYTES = 16 * 1024 * 1024;
/** An entry starts with its length and the offset of its content, four bytes each. Its key follows. */
const HEAD = 8;

export class FactsCache {
  private readonly store: Store;
  private readonly prefix = `facts-${buildKey()}-`;
  private readonly packs: string[];
  /** Whole entries. */
  private readonly unused = new Map<string, Buffer>();
  private readonly used: Buffer[] = [];
  private readonly added: Buffer[] = [];

  constructor(folder: string) {
    this.store = new Store(folder);
    this.packs = this.store.list(this.prefix);
    for (const name of this.packs) this.index(this.store.read(name) ?? Buffer.alloc(0));
  }

  /** `name` is relative to the project, so that a cache can move to another machine. */
  static keyOf(name: string, bytes: Buffer): string {
    return `${digestOf(bytes)} ${name}`;
  }

  take(key: string): Buffer | undefined {
    const entry = this.unused.get(key);
    if (!entry) return undefined;
    this.unused.delete(key);
    this.used.push(entry);
    return entry.subarray(contentStartOf(entry));
  }

  add(key: string, content: Buffer): void {
    const entry = Buffer.concat([Buffer.alloc(HEAD), Buffer.from(key), content]);
    entry.writeUInt32LE(entry.length, 0);
    entry.writeUInt32LE(entry.length - content.length, 4);
    this.added.push(entry);
  }

  save(): void {
    if (this.added.length === 0) return;
    const spare = [...this.unused.values()];
    const merges = this.packs.length >= MAX_PACKS || sizeOf(spare) > 2 * SPARE_BYTES + sizeOf(this.used);
    const pack = Buffer.concat(merges ? [...this.added, ...this.used, ...newestOf(spare)] : this.added);
    const name = this.prefix + digestOf(pack);
    this.store.write(name, pack);
    if (merges) for (const old of this.packs) if (old !== name) this.store.remove(old);
    this.store.prune("facts-", MAX_FILES);
  }

  private index(pack: Buffer): void {
    for (let start = 0; start < pack.length;) {
      const entry = pack.subarray(start, (start += pack.readUInt32LE(start)));
      this.unused.set(entry.toString("utf8", HEAD, contentStartOf(entry)), entry);
    }
  }
}

function contentStartOf(entry: Buffer): number {
  return entry.readUInt32LE(4);
}

function sizeOf(entries: readonly Buffer[]): number {
  return entries.reduce((size, entry) => size + entry.length, 0);
}

function newestOf(entries: readonly Buffer[]): Buffer[] {
  let size = 0;
  return entries.filter((entry) => (size += entry.length) <= SPARE_BYTES);
}
