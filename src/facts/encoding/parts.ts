/*
 * Encoded facts are a row of parts. A part is an integer whose two lowest bits say what it is, written seven bits to a
 * byte, lowest first.
 */
import { TableWriter } from "./table.js";

const enum Tag {
  /** With its index in the table. */
  Value,
  Number,
  Negative,
  /** With its length. The items follow. */
  List,
}

const LONGEST_INTEGER = 5;
const BLOCK_HEAD = 4;

/** A stretch of encoded parts, and the table that they refer to. */
export interface Block {
  readonly bytes: Buffer;
  readonly table: readonly unknown[];
  readonly start: number;
  readonly end: number;
}

export class PartWriter {
  readonly table: TableWriter = new TableWriter();
  private bytes = Buffer.allocUnsafe(4096);
  private length = 0;
  /** Up to here an integer or the head of a block still has room. */
  private lastStart = this.bytes.length - LONGEST_INTEGER;

  /** An integer, or any value that JSON can hold. */
  part(part: unknown): void {
    if (typeof part === "number") this.integer(part < 0 ? (-part << 2) | Tag.Negative : (part << 2) | Tag.Number);
    else this.integer(this.table.indexOf(part) << 2);
  }

  /** Unlike a list in the table, this one is made anew each time that it is read. */
  list(parts: readonly unknown[]): void {
    this.integer((parts.length << 2) | Tag.List);
    for (let i = 0; i < parts.length; i++) {
      const part = parts[i];
      if (typeof part === "object" && isNumberList(part)) this.list(part);
      else this.part(part);
    }
  }

  /** What is written from here to `endBlock` can be passed over, and read later. */
  startBlock(): number {
    if (this.length >= this.lastStart) this.grow();
    return (this.length += BLOCK_HEAD);
  }

  endBlock(start: number): void {
    this.bytes.writeUInt32LE(this.length, start - BLOCK_HEAD);
  }

  written(): Buffer {
    return this.bytes.subarray(0, this.length);
  }

  private integer(integer: number): void {
    if (this.length >= this.lastStart) this.grow();
    const { bytes } = this;
    let rest = integer;
    for (; rest > 127; rest >>= 7) bytes[this.length++] = rest | 128;
    bytes[this.length++] = rest;
  }

  private grow(): void {
    this.bytes = Buffer.concat([this.bytes], this.bytes.length * 4);
    this.lastStart = this.bytes.length - LONGEST_INTEGER;
  }
}

/** A type is a list too, but starts with a word. */
function isNumberList(part: unknown): part is number[] {
  return Array.isArray(part) && (part.length === 0 || typeof part[0] === "number");
}

export function blockAt(bytes: Buffer, table: readonly unknown[], at: number): Block {
  return { bytes, table, start: at + BLOCK_HEAD, end: endOfBlockAt(bytes, at) };
}

export function endOfBlockAt(bytes: Buffer, at: number): number {
  return bytes.readUInt32LE(at);
}

export class PartReader {
  private readonly bytes: Buffer;
  private readonly table: readonly unknown[];
  private readonly end: number;
  private at: number;

  constructor({ bytes, table, start, end }: Block) {
    this.bytes = bytes;
    this.table = table;
    this.end = end;
    this.at = start;
  }

  isDone(): boolean {
    return this.at >= this.end;
  }

  part(): unknown {
    const integer = this.integer();
    const tag = integer & 3;
    if (tag === Tag.Number) return integer >> 2;
    if (tag === Tag.Value) return this.table[integer >> 2];
    return tag === Tag.Negative ? 0 - (integer >> 2) : this.items(integer >> 2);
  }

  /** Reads a list into an array that is at least as long, and empties the rest of that. */
  listInto(parts: unknown[]): void {
    const length = this.integer() >> 2;
    for (let i = 0; i < parts.length; i++) parts[i] = i < length ? this.part() : undefined;
  }

  /** The next part that is in the table, in a list or not. */
  nextValue(): unknown {
    while (!this.isDone()) {
      const integer = this.integer();
      if ((integer & 3) === Tag.Value) return this.table[integer >> 2];
    }
    return undefined;
  }

  /** Passes over a block. */
  block(): Block {
    const block = blockAt(this.bytes, this.table, this.at);
    this.at = block.end;
    return block;
  }

  private items(length: number): unknown[] {
    const parts = new Array<unknown>(length);
    for (let i = 0; i < length; i++) parts[i] = this.part();
    return parts;
  }

  private integer(): number {
    const { bytes } = this;
    let byte = bytes[this.at++]!;
    let integer = byte & 127;
    for (let shift = 7; byte > 127; shift += 7) {
      byte = bytes[this.at++]!;
      integer |= (byte & 127) << shift;
    }
    return integer;
  }
}
