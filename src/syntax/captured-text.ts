// The source of what a pattern captured, for use in another place.
import { type Child, Sexp } from "../sexp/node.js";
import type { Comment, Source } from "../sexp/source.js";
import { countWhile } from "../sexp/sorted.js";
import type { Piece } from "./splice.js";

/** The comments that lie in a range. */
export function commentsWithin(source: Source, start: number, end: number): Comment[] {
  const first = countWhile(source.comments, (comment) => comment.start < start);
  return source.comments.slice(
    first,
    countWhile(source.comments, (comment) => comment.end <= end),
  );
}

/** From the first of some nodes to the last, with the comments next to them that are inside the match. */
export function rangeOfList(nodes: readonly Sexp[], match: Sexp): [start: number, end: number] {
  const source = match.source!;
  let start = nodes[0]!.start;
  let end = nodes.at(-1)!.end;
  for (const comment of commentsWithin(source, match.start, start).reverse()) {
    if (source.text.slice(comment.end, start).trim() === "") start = comment.start;
  }
  for (const comment of commentsWithin(source, end, match.end)) {
    if (/^[\s,]*$/.test(source.text.slice(end, comment.start))) end = comment.end;
  }
  if (!/^jsx(-text|-expr|-fragment)?$/.test(nodes[0]!.type)) return [start, end];
  // The line breaks between a JSX element's tags and its children.
  const before = /(?<=>)\s*\n\s*$/.exec(source.text.slice(Math.max(match.start, start - 200), start));
  const after = /^\s*\n\s*(?=<\/)/.exec(source.text.slice(end, Math.min(match.end, end + 200)));
  return [start - (before?.[0].length ?? 0), end + (after?.[0].length ?? 0)];
}

/** The items of a list, each as `render` gives it, with the commas, comments and line breaks that were between them. */
export function textOfList(items: readonly Child[], match: Sexp, render: (node: Sexp) => Piece): Piece {
  const nodes = items.filter((item) => item instanceof Sexp);
  if (nodes.length === 0) return { text: "", nodes: [] };
  const source = match.source!;
  const [start, end] = rangeOfList(nodes, match);
  const pieces = new Map(nodes.map((node) => [node, render(node)]));
  let text = "";
  let offset = start;
  for (const [node, piece] of pieces) {
    const needsGroup = nodes.length > 1 && (piece.nodes[0] as Sexp | undefined)?.type === "sequence";
    text += gap(source, offset, node.start) + (needsGroup ? `(${piece.text})` : piece.text);
    offset = node.end;
  }
  const endsInLineComment = commentsWithin(source, offset, end).at(-1)?.block === false;
  text += gap(source, offset, end) + (endsInLineComment ? "\n" : "");
  return { text, nodes: items.flatMap((item) => (item instanceof Sexp ? pieces.get(item)!.nodes : item)) };
}

/** Without parentheses, as the other half of a pair may be outside the list. */
function gap(source: Source, start: number, end: number): string {
  let text = "";
  let offset = start;
  for (const comment of [...commentsWithin(source, start, end), { start: end, end }]) {
    text +=
      source.text.slice(offset, comment.start).replace(/[()]/g, "") + source.text.slice(comment.start, comment.end);
    offset = comment.end;
  }
  return text;
}
