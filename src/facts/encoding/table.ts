/*
 * The names, types and other values of one file's facts that are no numbers. Each is stored once, so a type that two
 * records share is still one object when it is read: the inference knows a type by its identity.
 *
 * The table is a JSON list. An object that stands inside another has an earlier entry, and `[index]` in its place.
 */

type Container = Record<string, unknown>;

/** The first entries. JSON has no way to say `undefined`. */
const FIXED: readonly unknown[] = [undefined, []];
const EMPTY_LIST = 1;
/** V8's `JSON.parse` interns the strings up to this length by itself. */
const INTERNED_BY_JSON = 10;

export class TableWriter {
  private readonly entries: unknown[] = [...FIXED];
  private readonly indexes = new Map<unknown, number>();

  indexOf(value: unknown): number {
    if (value === undefined) return 0;
    let index = this.indexes.get(value);
    if (index === undefined) {
      if (Array.isArray(value) && value.length === 0) return EMPTY_LIST;
      const entry = isContainer(value) ? this.shallow(value) : value;
      this.indexes.set(value, (index = this.entries.push(entry) - 1));
    }
    return index;
  }

  toJson(): string {
    return JSON.stringify(this.entries);
  }

  private shallow(container: Container): unknown {
    if (Array.isArray(container)) return container.map(this.linked);
    const copy: Container = {};
    for (const key in container) copy[key] = this.linked(container[key]);
    return copy;
  }

  private readonly linked = (part: unknown): unknown => (isContainer(part) ? [this.indexOf(part)] : part);
}

/** Reads the tables of many files. Their names are interned, and then compare by identity. */
export class TableReader {
  private readonly names = new Map<string, string>();

  read(json: string): readonly unknown[] {
    const table = JSON.parse(json) as unknown[];
    table[0] = undefined;
    for (let index = FIXED.length; index < table.length; index++) {
      const entry = table[index];
      if (typeof entry === "string") table[index] = this.intern(entry);
      else if (Array.isArray(entry)) for (let i = 0; i < entry.length; i++) entry[i] = this.unlinked(entry[i], table);
      else if (isContainer(entry)) for (const key in entry) entry[key] = this.unlinked(entry[key], table);
    }
    return table;
  }

  private unlinked(part: unknown, table: readonly unknown[]): unknown {
    if (typeof part === "string") return this.intern(part);
    return Array.isArray(part) ? table[part[0] as number] : part;
  }

  private intern(text: string): string {
    if (text.length <= INTERNED_BY_JSON) return text;
    let name = this.names.get(text);
    if (name === undefined) {
      // V8 keeps one copy of each text that has been a property's key.
      name = Object.keys({ __proto__: null, [text]: true })[0]!;
      this.names.set(name, name);
    }
    return name;
  }
}

function isContainer(value: unknown): value is Container {
  return typeof value === "object" && value !== null;
}
