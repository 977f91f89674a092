// Which comments belong to a piece of code, and go with it.
import type { Span, Tree } from "../source/tree.js";
import { blanksAfter, endsLine, lineBreaksIn, spaceBefore, startsLine } from "./lines.js";

const RULE = /^\/[/*]\s*([-=*/#~_─━═])\1\1/;
/** These speak of the file or of a stretch of it, or declare something themselves. */
const STANDALONE = [
  RULE,
  /^\/\/\/\s*</,
  /^\/[/*]\s*(#\s?(end)?region\b|MARK:)/,
  /^\/\*\s*(globals?|eslint(-env|-enable|-disable)?)(\s|\*\/)/,
  /\b[jt]slint:(dis|en)able\b(?!-)/,
  /^\/\*!|@(license|preserve|file|fileoverview|module|packageDocumentation|typedef|callback|import)(\s|\*\/)/,
  /@(ts-check|ts-nocheck|flow|jsx\w*|\w+-environment)\b|SPDX-|[#@] sourceMappingURL/,
];
const HEADER = /copyright|licen[cs]e|\(c\)|©|@author|\bthis (file|module)\b/i;
/** These act on the next line, and would pass on to whatever comes to stand there. */
const DIRECTIVE = /-next-line|@ts-(ignore|expect-error)|\b(prettier|biome|deno-lint)-ignore\b(?!-)|ignore next/;
const DESCRIBES_CODE = /@(param|returns?|type|template|deprecated|private|throws)\b/;

/** `words` are the names that the code declares. A comment above an import mostly heads a group, so it has no `words`. */
export function startWithComments(tree: Tree, start: number, words: readonly string[] | undefined): number {
  let first = start;
  let hasDoc = false;
  for (let block = commentBefore(tree, first); block; block = commentBefore(tree, first)) {
    const text = tree.textOf(block);
    const gap = lineBreaksIn(tree.text, block.end, first);
    const isDoc = text.startsWith("/**");
    // After other code on its line, only a doc comment looks ahead.
    if (!startsLine(tree.text, block.start) && !(gap === 0 && isDoc)) break;
    if (gap > 1 && !(isDoc && DESCRIBES_CODE.test(text))) break;
    if (words && !hasDoc && !standsAlone(text) && !isHeader(tree, block, words)) first = block.start;
    else if (DIRECTIVE.test(text.slice(block.lastStart - block.start))) first = block.lastStart;
    else break;
    hasDoc ||= isDoc;
  }
  return first;
}

/** The comments that close the line, if nothing else does. */
export function endWithComments(tree: Tree, end: number): number {
  let last = end;
  for (let comment; (comment = tree.commentStartingAt(blanksAfter(tree.text, last))); last = comment.end) {
    if (standsAlone(tree.textOf(comment))) return end;
  }
  return endsLine(tree.text, last) ? last : end;
}

function standsAlone(comment: string): boolean {
  return STANDALONE.some((pattern) => pattern.test(comment));
}

interface Block extends Span {
  readonly lastStart: number;
}

/** Line comments that follow each other are one block, up to one that stands alone. */
function commentBefore(tree: Tree, offset: number): Block | undefined {
  const last = commentEndingBefore(tree, offset);
  if (!last) return undefined;
  const isPlainLine = (comment: Span): boolean =>
    tree.text.startsWith("//", comment.start) &&
    startsLine(tree.text, comment.start) &&
    !standsAlone(tree.textOf(comment));
  let first = last;
  while (isPlainLine(first)) {
    const above = commentEndingBefore(tree, first.start);
    if (!above || lineBreaksIn(tree.text, above.end, first.start) > 1) break;
    // The text between two rules is a banner.
    if (RULE.test(tree.textOf(above)) && !DIRECTIVE.test(tree.textOf(last))) return undefined;
    if (!isPlainLine(above)) break;
    first = above;
  }
  return { start: first.start, end: last.end, lastStart: last.start };
}

/** A line comment has the blanks at its end in it. */
function commentEndingBefore(tree: Tree, offset: number): Span | undefined {
  const end = spaceBefore(tree.code, offset);
  return tree.commentEndingAt(end) ?? tree.commentEndingAt(blanksAfter(tree.code, end));
}

/** The first comment of a file is its header, unless it is a doc comment or names the code below it. */
function isHeader(tree: Tree, block: Span, words: readonly string[]): boolean {
  const codeStart = tree.ast.program.interpreter?.end ?? 0;
  if (tree.tokenBefore(block.start) > codeStart) return false;
  const text = tree.textOf(block);
  if (HEADER.test(text)) return true;
  if (tree.isComponent || spaceBefore(tree.code, block.start) > codeStart || text.startsWith("/**")) return false;
  return !text.split(/[^\p{ID_Continue}$]+/u).some((word) => words.includes(word));
}
