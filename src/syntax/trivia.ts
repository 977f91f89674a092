// Comments, blank lines and indentation. Babel's generator drops blank lines and always indents by two spaces, so what
// it has to leave alone is marked on the way in, and the text is finished on the way out.
import type { Sexp } from "../sexp/node.js";
import type { Comment, Source } from "../sexp/source.js";
import { commentsOf } from "./comments.js";
import { isStatement } from "./kinds.js";
import { inParentheses } from "./spelling.js";
import type { BuiltNode } from "./to-babel.js";

// Noncharacters, which Unicode keeps for a program's own use.
/** As a comment, a blank line; at the start of a line, a later line of a comment. */
const MARK = "\u{10FFFF}";
const COMMENT_END = "\u{10FFFE}";
const HIDDEN_BREAK = "\u{FFFFF}";

const MEMBER =
  /^(private-)?(method|field)$|^(accessor|object-method|prop|static-block|case|ts-(declare-method|property|method|enum-member))$/;

interface Loc {
  readonly start: { readonly line: number; readonly column: number };
  readonly end: { readonly line: number; readonly column: number };
}

/** Puts each comment and blank line on the first node that has it, which is the outermost. */
export class Trivia {
  private readonly used = new Set<Comment>();

  around(node: Sexp, build: () => BuiltNode): BuiltNode {
    const { source } = node;
    if (!source) return build();
    const { leading, trailing, inner, casts } = commentsOf(node);
    const [before, after, castBy] = [leading, trailing, casts].map((comments) => this.take(comments, source));
    let built = build();
    built.innerComments = this.take(inner, source);
    for (const cast of castBy!.reverse()) {
      built = { ...inParentheses(built), leadingComments: [cast], loc: cast.loc };
    }
    const first = leading[0]?.start ?? node.start;
    if ((isStatement(node) || MEMBER.test(node.type)) && followsBlankLine(source.text, first)) {
      before!.unshift({ type: "CommentLine", value: MARK, loc: linesOf(source, first, first, -1) });
    }
    built.leadingComments = [...before!, ...((built.leadingComments as BuiltNode[] | undefined) ?? [])];
    built.trailingComments = after;
    built.loc = linesOf(source, casts[0]?.start ?? node.start, node.end);
    return built;
  }

  private take(comments: readonly Comment[], source: Source): BuiltNode[] {
    const fresh = comments.filter((comment) => !this.used.has(comment));
    for (const comment of fresh) this.used.add(comment);
    return fresh.map((comment) => ({
      type: comment.block ? "CommentBlock" : "CommentLine",
      value: markLines(comment, source) + (comment.block ? COMMENT_END : ""),
      loc: linesOf(source, comment.start, comment.end),
    }));
  }
}

export function linesOf(source: Source, start: number, end: number, shift: number = 0): Loc {
  return {
    start: { line: source.lineAt(start) + shift, column: 0 },
    end: { line: source.lineAt(end) + shift, column: 0 },
  };
}

/** A blank line after an opening brace, or at the top of the file, is not kept. */
function followsBlankLine(text: string, offset: number): boolean {
  let start = offset;
  while (start > 0 && /\s/.test(text[start - 1]!)) start--;
  return start > 0 && text[start - 1] !== "{" && /(\r\n|\r(?!\n)|\n)[^]*[\r\n]/.test(text.slice(start, offset));
}

/** The later lines of a comment, without the indentation of the line that it starts on. */
function markLines({ text, start }: Comment, source: Source): string {
  if (!/[\r\n]/.test(text)) return text;
  const indent = /^[ \t]*/.exec(source.text.slice(start - source.columnAt(start) + 1, start))![0].length;
  return text.replace(new RegExp(`(?:\\r\\n?|\\n)[ \\t]{0,${indent}}`, "g"), `\n${MARK}`);
}

/** For text in which a line's indentation is part of the value: templates, JSX text and JSX strings. */
export function hideLineBreaks(text: string): string {
  return text.replaceAll("\n", HIDDEN_BREAK);
}

export function withHiddenLineBreaks(node: Sexp, built: BuiltNode): BuiltNode {
  const hide = (holder: unknown, field: string): void => {
    const record = holder as Record<string, unknown>;
    if (typeof record[field] === "string") record[field] = hideLineBreaks(record[field]);
  };
  if (node.type === "quasi") hide(built.value, "raw");
  else if (node.type === "jsx-text") hide(built, "value");
  else if (node.type === "jsx-attribute" && built.value) hide(built.value, "value");
  return built;
}

/** `unit` is one level of indentation. */
export function finishText(code: string, unit: string): string {
  const lines: string[] = [];
  let indent = "";
  for (const line of code.split("\n")) {
    const content = line.trimStart();
    if (content === `//${MARK}`) {
      if (lines.length > 0 && lines.at(-1) !== "" && !lines.at(-1)!.endsWith("{")) lines.push("");
      continue;
    }
    if (!content.startsWith(MARK)) indent = unit.repeat((line.length - content.length) >> 1);
    const text = content.replace(` //${MARK}`, "").replace(MARK, "");
    lines.push(text && indent + text);
  }
  return lines
    .join("\n")
    .replace(new RegExp(`${COMMENT_END}\\*/(?=[^\\s,;)\\]}])`, "gu"), "*/ ")
    .replaceAll(COMMENT_END, "")
    .replaceAll(HIDDEN_BREAK, "\n");
}
