// The ways to write one field of a record and to read it again.
import type { PartReader, PartWriter } from "./parts.js";

export interface Codec {
  write(writer: PartWriter, value: unknown): void;
  read(reader: PartReader): unknown;
}

/** A number, or a value that is kept in the table. */
export const PART: Codec = {
  write: (writer, value) => writer.part(value),
  read: (reader) => reader.part(),
};

/** A list of parts that is shared with nothing, or no list. */
export const PARTS: Codec = {
  write: (writer, value) => (Array.isArray(value) && value.length > 0 ? writer.list(value) : writer.part(value)),
  read: (reader) => reader.part(),
};

/** Nothing changes facts once they are read, so all empty lists are one. */
const NONE: readonly never[] = [];

export function listOf(item: Codec): Codec {
  return {
    write(writer, items: readonly unknown[]) {
      writer.part(items.length);
      for (let i = 0; i < items.length; i++) item.write(writer, items[i]);
    },
    read(reader) {
      const length = reader.part() as number;
      if (length === 0) return NONE;
      const items = new Array<unknown>(length);
      for (let i = 0; i < length; i++) items[i] = item.read(reader);
      return items;
    },
  };
}

/** A record, or in its place a boolean or nothing. */
export function maybe(record: Codec): Codec {
  return {
    write(writer, value) {
      if (typeof value !== "object") return writer.part(value);
      writer.part(0);
      record.write(writer, value);
    },
    read(reader) {
      const part = reader.part();
      return part === 0 ? record.read(reader) : part;
    },
  };
}

/**
 * What is read has all its fields, in one order: a record that left out the absent ones would come in dozens of layouts,
 * which V8 reads by a slow path. For the same reason the fields are compiled to code, into which only their names go.
 */
export function record<T>(fields: Record<keyof T, Codec>): Codec {
  const entries = Object.entries<Codec>(fields);
  const writes = entries.map(([name, codec], i) =>
    codec === PART ? `writer.part(value.${name});` : `codec${i}.write(writer, value.${name});`,
  );
  const reads = entries.map(
    ([name, codec], i) => `${name}: ${codec === PART ? "reader.part()" : `codec${i}.read(reader)`}`,
  );
  const code = `return {
    write(writer, value) { ${writes.join(" ")} },
    read(reader) { return { ${reads.join(", ")} }; },
  }`;
  return new Function(...entries.map((_, i) => `codec${i}`), code)(...Object.values(fields)) as Codec;
}
