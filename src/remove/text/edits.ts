import MagicString from "magic-string";
import type { Span, Tree } from "../source/tree.js";
import {
  blanksAfter,
  blanksBefore,
  endsLine,
  lineBreaksIn,
  nextLine,
  spaceAfter,
  spaceBefore,
  startsLine,
} from "./lines.js";

/** Changes to one text, all given in its own offsets. */
export class Edits {
  readonly #cuts: Span[] = [];
  readonly #replacements: (Span & { readonly text: string })[] = [];

  constructor(readonly tree: Tree) {}

  /** Takes a span out, along with the white space that it leaves over. */
  cut(start: number, end: number): void {
    this.#cuts.push({ start, end });
  }

  /** Touches nothing around the span. */
  replace(start: number, end: number, text: string): void {
    this.#replacements.push({ start, end, text });
  }

  insert(offset: number, text: string): void {
    this.replace(offset, offset, text);
  }

  toString(): string {
    const result = new MagicString(this.tree.text);
    const spans = [...this.#joinedCuts().map((span) => this.#widened(span)), ...this.#replacements];
    for (const { start, end } of spans) if (start < end) result.remove(start, end);
    for (const { start, text } of this.#replacements) result.appendLeft(start, text);
    return result.toString();
  }

  #joinedCuts(): Span[] {
    const joined: Span[] = [];
    for (const span of this.#cuts.toSorted((a, b) => a.start - b.start)) {
      const last = joined.at(-1);
      if (!last || spaceAfter(this.tree.text, last.end) < span.start) joined.push(span);
      else joined[joined.length - 1] = { start: last.start, end: Math.max(last.end, span.end) };
    }
    return joined;
  }

  #widened({ start, end }: Span): Span {
    const { text } = this.tree;
    if (startsLine(text, start)) {
      return endsLine(text, end) ? this.#wholeLines({ start, end }) : { start, end: blanksAfter(text, end) };
    }
    if (endsLine(text, end)) return { start: blanksBefore(text, start), end: blanksAfter(text, end) };
    // The line break may be all that parts the code before from the code after.
    const lastBreak = text.slice(start, end).search(/\r?\n[^\n]*$/);
    if (lastBreak >= 0 && !/[;,{}]/.test(text[spaceBefore(text, start) - 1]!)) {
      this.insert(blanksBefore(text, start), /^\r?\n[ \t]*/.exec(text.slice(start + lastBreak))![0]);
    }
    const closes = /[}\])]/.test(text[blanksAfter(text, end)]!) && text[blanksBefore(text, start) - 1] !== "{";
    return closes ? { start: blanksBefore(text, start), end } : { start, end: blanksAfter(text, end) };
  }

  /** Of the blank lines above and below, one side's stay: the outer ones at the edge of a block, otherwise the more. */
  #wholeLines({ start, end }: Span): Span {
    const { text, code } = this.tree;
    const [before, after] = [spaceBefore(text, start), spaceAfter(text, end)];
    const isEdge = (at: number, brackets: string): boolean =>
      text[at] === undefined || text[at] !== code[at] || brackets.includes(text[at]);
    const opens = isEdge(before - 1, "{[(") && !this.tree.commentEndingAt(before);
    const keepsAbove =
      !isEdge(after, "}])") && (opens || lineBreaksIn(text, before, start) >= lineBreaksIn(text, end, after));
    if (keepsAbove) return { start: blanksBefore(text, start), end: blanksBefore(text, after) };
    return { start: before === 0 ? 0 : nextLine(text, before), end: nextLine(text, end) };
  }
}
