import type { Sexp } from "./node.js";

export interface Comment {
  /** The text between the comment's marks. */
  readonly text: string;
  readonly block: boolean;
  readonly start: number;
  readonly end: number;
}

const NEAR = 3;

/** The text that a tree was read from. Nodes keep offsets only, and lines are worked out when asked for. */
export class Source {
  /** The tree as it was read, which says what each comment belongs to however the tree is changed later. */
  root: Sexp | undefined = undefined;
  private lineStarts: number[] | undefined = undefined;
  private latestLine = 1;

  constructor(
    readonly file: string,
    readonly text: string,
    /** In the order of the text. */
    readonly comments: readonly Comment[] = [],
  ) {}

  /** Counted from 1. */
  lineAt(offset: number): number {
    const starts = (this.lineStarts ??= findLineStarts(this.text));
    // A walk asks for the same line, or the next, many times in a row.
    const near = this.latestLine;
    const isAhead = starts[near - 1]! <= offset;
    let low = isAhead ? near - 1 : 0;
    let high = isAhead && near + NEAR < starts.length && starts[near + NEAR]! > offset ? near + NEAR : starts.length;
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle;
    }
    return (this.latestLine = low + 1);
  }

  /** Counted from 1, in UTF-16 code units. */
  columnAt(offset: number): number {
    const line = this.lineAt(offset);
    return offset - this.lineStarts![line - 1]! + 1;
  }
}

export function findLineStarts(text: string): number[] {
  const starts = [0];
  if (text.includes("\r")) for (const lineEnd = /\r\n?|\n/g; lineEnd.test(text);) starts.push(lineEnd.lastIndex);
  else for (let start = 0; (start = text.indexOf("\n", start) + 1) > 0;) starts.push(start);
  return starts;
}
