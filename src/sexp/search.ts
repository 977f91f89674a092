import { inPlaceOf, withBody } from "./build.js";
import { type Captures, type Matcher, NO_CAPTURES, type Pattern, toMatcher } from "./matcher.js";
import { type Child, Sexp } from "./node.js";
import { walk } from "./walk.js";

export interface Match {
  readonly node: Sexp;
  readonly captures: Captures;
}

/** A list is spliced into the parent's body, so an empty one removes the node. Undefined leaves the node as it is. */
export type Replacement = Sexp | ((match: Match) => Child | readonly Child[] | undefined);

/** Matches the node itself. */
export function match(node: Sexp, pattern: Pattern): Captures | undefined {
  return matchAt(toMatcher(pattern), [node], 0);
}

export function matchAt(matcher: Matcher, siblings: readonly Child[], index: number): Captures | undefined {
  return matcher.step(siblings, index, NO_CAPTURES, (end, captures) => (end === index + 1 ? captures : undefined));
}

/** Every node that matches, each before those inside it. */
export function search(tree: Sexp, pattern: Pattern): Match[] {
  const matcher = toMatcher(pattern);
  const matches: Match[] = [];
  walk(tree, (node, parent, index) => {
    const captures = matchAt(matcher, parent?.body ?? [node], index);
    if (captures) matches.push({ node, captures });
  });
  return matches;
}

/** A new tree in which the match that `search` gives first is replaced. */
export function replaceFirst(tree: Sexp, pattern: Pattern, replacement: Replacement): Sexp {
  const matcher = toMatcher(pattern);
  let done = false;
  const visit = (node: Child, index: number, siblings: readonly Child[]): Child | readonly Child[] => {
    if (done || !(node instanceof Sexp)) return node;
    const captures = matchAt(matcher, siblings, index);
    if (!captures) return withBody(node, node.body.flatMap(visit));
    done = true;
    return replace({ node, captures }, replacement);
  };
  return asRoot(visit(tree, 0, [tree]));
}

/** A new tree with every match replaced, from the inside out. What a replacement brings in is not searched again. */
export function replaceAll(tree: Sexp, pattern: Pattern, replacement: Replacement): Sexp {
  const matcher = toMatcher(pattern);
  const visit = (list: readonly Child[]): Child[] => {
    const siblings = list.map((child) => (child instanceof Sexp ? withBody(child, visit(child.body)) : child));
    return siblings.flatMap((node, index) => {
      const captures = node instanceof Sexp && matchAt(matcher, siblings, index);
      return captures ? replace({ node, captures }, replacement) : node;
    });
  };
  return asRoot(visit([tree]));
}

function replace(found: Match, replacement: Replacement): Child | readonly Child[] {
  const result = replacement instanceof Sexp ? replacement : replacement(found);
  if (result === undefined) return found.node;
  return result instanceof Sexp ? inPlaceOf(found.node, result) : result;
}

function asRoot(result: Child | readonly Child[]): Sexp {
  const [root, ...others] = [result].flat();
  if (root instanceof Sexp && others.length === 0) return root;
  throw new TypeError("the root of a tree can only be replaced by one node");
}
