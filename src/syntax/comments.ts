// Which node each comment belongs to. That is worked out on the tree as it was read, and kept by range, so a comment
// goes where its node goes: it moves with it, stays with what replaces it, and is gone when the node is.
import type { Sexp } from "../sexp/node.js";
import type { Comment, Source } from "../sexp/source.js";
import { countWhile } from "../sexp/sorted.js";
import { children } from "../sexp/walk.js";
import { isHolder } from "./kinds.js";

export interface NodeComments {
  readonly leading: Comment[];
  readonly trailing: Comment[];
  /** In a node that has no other node in it: `{ /* nothing *\/ }`. */
  readonly inner: Comment[];
  /** JSDoc casts, each of which has a pair of parentheses around the node. */
  readonly casts: Comment[];
}

const MEMBER = /(method|field|accessor)$/;
const CAST = /^\*[^]*@(?:type|satisfies)\b/;

const attachments = new WeakMap<Source, Map<string, NodeComments>>();

/** A statement and the expression that is all of it have the same comments. */
export function commentsOf(node: Sexp): NodeComments {
  const { source } = node;
  if (!source?.root || source.comments.length === 0) return none();
  let byRange = attachments.get(source);
  if (!byRange) attachments.set(source, (byRange = attachAll(source, source.root)));
  return byRange.get(keyOf(node)) ?? none();
}

function none(): NodeComments {
  return { leading: [], trailing: [], inner: [], casts: [] };
}

function keyOf({ type, start, end }: Sexp): string {
  return type === "program" ? type : `${start}-${end}`;
}

function attachAll(source: Source, root: Sexp): Map<string, NodeComments> {
  const byRange = new Map<string, NodeComments>();
  const partsByNode = new Map<Sexp, Sexp[]>();

  /** The innermost node around an offset, and its parts on either side. */
  const surroundings = (offset: number): { around: Sexp; before?: Sexp; after?: Sexp } => {
    for (let around = root; ;) {
      if (!partsByNode.has(around)) partsByNode.set(around, partsInOrder(around));
      const parts = partsByNode.get(around)!;
      const index = countWhile(parts, (part) => part.end <= offset);
      const after = parts[index];
      if (!after || after.start > offset) return { around, before: parts[index - 1], after };
      around = after;
    }
  };

  const castBy = (comment: Comment): Sexp | undefined => {
    const gap = CAST.test(comment.text) ? /^\s*\(/.exec(source.text.slice(comment.end, comment.end + 200)) : null;
    if (!gap || !comment.block) return undefined;
    const { around, after } = surroundings(comment.end + gap[0].length - 1);
    const isParameterList = /^(arrow|function|function-expr|.*method)$/.test(around.type) && after !== around.body[1];
    return isParameterList || (around.start > comment.start && around.type === "arrow") ? undefined : after;
  };

  const placeOf = (comment: Comment): [Sexp, keyof NodeComments] => {
    const cast = castBy(comment);
    if (cast) return [cast, "casts"];
    const { around, before, after } = surroundings(comment.start);
    // Between a member's decorators or modifiers and its name, a line break could end the member.
    if (after === around.body[0] && MEMBER.test(around.type))
      return before ? [before, "trailing"] : [around, "leading"];
    if (before && (!after || endsLineOf(before, after, comment, source))) return [before, "trailing"];
    return after ? [after, "leading"] : [around, "inner"];
  };

  for (const comment of source.comments) {
    const [node, side] = placeOf(comment);
    if (!byRange.has(keyOf(node))) byRange.set(keyOf(node), none());
    byRange.get(keyOf(node))![side].push(comment);
  }
  return byRange;
}

function endsLineOf(before: Sexp, after: Sexp, comment: Comment, source: Source): boolean {
  const line = source.lineAt(comment.start);
  const between = source.text.slice(before.end, comment.start);
  return source.lineAt(before.end) === line && source.lineAt(after.start) > line && !/[([{]/.test(between);
}

/** The nodes that are printed as such. Of two that start together, as in `{ a = 1 }`, the longer. */
function partsInOrder(node: Sexp): Sexp[] {
  const unfold = (parent: Sexp): Sexp[] =>
    children(parent).flatMap((child) => (isHolder(child) ? unfold(child) : child));
  return unfold(node)
    .filter((part) => part.type !== "quasi" && part.type !== "shebang")
    .sort((a, b) => a.start - b.start || b.end - a.end)
    .filter((part, index, parts) => part.start !== parts[index - 1]?.start);
}
