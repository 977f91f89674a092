// What was read from each source, by its name and content. Entries are kept in packs of `key text` lines, since one
// large read is far quicker than a thousand small ones. A pack never changes: a run adds one for what it had to
// parse, and now and then merges them.
import { buildKey } from "./build-key.js";
import { digestOf, Store } from "./store.js";

const MAX_PACKS = 12;
/** Those of other versions count too. */
const MAX_FILES = 3 * MAX_PACKS;
/** How much is kept of what this run had no use for: other branches, other paths. */
const SPARE_BYTES = 16 * 1024 * 1024;
const NEWLINE = 10;
const SPACE = 32;

export class FactsCache {
  private readonly store: Store;
  private readonly prefix = `facts-${buildKey()}-`;
  private readonly packs: string[];
  /** Whole lines. */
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
    return digestOf(`${name}\0${digestOf(bytes)}`);
  }

  take(key: string): string | undefined {
    const line = this.unused.get(key);
    if (!line) return undefined;
    this.unused.delete(key);
    this.used.push(line);
    return line.toString("utf8", key.length + 1);
  }

  /** `text` has no line break. */
  add(key: string, text: string): void {
    this.added.push(Buffer.from(`${key} ${text}\n`));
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
    for (let start = 0, end; (end = pack.indexOf(NEWLINE, start) + 1) > 0; start = end) {
      this.unused.set(pack.toString("latin1", start, pack.indexOf(SPACE, start)), pack.subarray(start, end));
    }
  }
}

function sizeOf(lines: readonly Buffer[]): number {
  return lines.reduce((size, line) => size + line.length, 0);
}

function newestOf(lines: readonly Buffer[]): Buffer[] {
  let size = 0;
  return lines.filter((line) => (size += line.length) <= SPARE_BYTES);
}
