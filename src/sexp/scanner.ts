import type { Atom } from "./node.js";
import { parseErrorAt } from "./parse-error.js";

/** Above any tree that source gives, and below what the stack holds. */
const MAX_NESTING = 2500;

const BLANK = /\s+|;.*/y;
const WORD = /[^\s()[\]";]+/y;
const NUMBER = /^-?(?:\d+(?:\.\d+)?(?:e[+-]?\d+)?|Infinity)$|^NaN$/;
const CONSTANTS = new Map<string, Atom>([
  ["true", true],
  ["false", false],
  ["null", null],
]);

/** What a word stands for when it has no quotes. */
export function atomOfWord(word: string): Atom {
  if (CONSTANTS.has(word)) return CONSTANTS.get(word)!;
  return NUMBER.test(word) ? Number(word) : word;
}

/** The tokens that the text of a tree and the text of a pattern share. `;` starts a comment. */
export class Scanner {
  offset = 0;
  private nesting = 0;

  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {}

  /** The first character of the next token; empty at the end. */
  peek(): string {
    while (this.take(BLANK) !== undefined);
    return this.text.charAt(this.offset);
  }

  take(token: RegExp): string | undefined {
    token.lastIndex = this.offset;
    const text = token.exec(this.text)?.[0];
    this.offset += text?.length ?? 0;
    return text;
  }

  word(expected: string): string {
    const next = this.peek();
    return this.take(WORD) ?? this.fail(`expected ${expected}, found ${next ? `\`${next}\`` : "the end"}`);
  }

  string(): string {
    const start = this.offset;
    let end = start + 1;
    while (end < this.text.length && this.text[end] !== '"') end += this.text[end] === "\\" ? 2 : 1;
    if (end >= this.text.length) this.fail("this string is never closed");
    this.offset = end + 1;
    try {
      return JSON.parse(this.text.slice(start, this.offset)) as string;
    } catch {
      return this.fail("this string has a line break or an escape that JSON does not have", start);
    }
  }

  /** Reads from the bracket that comes next to the one that closes it: a head, then any number of items. */
  list<Head, Item>(close: string, head: () => Head, item: () => Item): [Head, Item[]] {
    const start = this.offset++;
    if (++this.nesting > MAX_NESTING) this.fail(`nested more than ${MAX_NESTING} levels deep`, start);
    const first = head();
    const items: Item[] = [];
    for (let next = this.peek(); next !== close; next = this.peek()) {
      if (!next) this.fail(`this \`${this.text[start]}\` is never closed`, start);
      items.push(item());
    }
    this.offset++;
    this.nesting--;
    return [first, items];
  }

  /** Reads one thing, which has to be all that there is. */
  whole<Result>(read: () => Result): Result {
    try {
      const result = read();
      return this.peek() ? this.fail(`expected the end, found \`${this.peek()}\``) : result;
    } catch (error) {
      if (error instanceof RangeError) this.fail("nested too deeply");
      throw error;
    }
  }

  fail(reason: string, offset: number = this.offset): never {
    throw parseErrorAt(this.file, this.text, offset, reason);
  }
}
