// Reads the parts of a node whose layout the caller knows.
import { type Child, Sexp } from "./node.js";

const COLON = 58;

export function isTag(child: Child | undefined): child is Sexp & { readonly type: `:${string}` } {
  return child instanceof Sexp && child.type.charCodeAt(0) === COLON;
}

export function nodeAt(node: Sexp, index: number): Sexp {
  return node.body[index] as Sexp;
}

export function optionalAt(node: Sexp, index: number): Sexp | undefined {
  return (node.body[index] as Sexp | null) ?? undefined;
}

export function textAt(node: Sexp, index: number): string {
  return node.body[index] as string;
}

/** The nodes of the list that starts at `index`, without the tags after it and without an array's holes. */
export function listFrom(node: Sexp, index: number): Sexp[] {
  const { body } = node;
  let end = body.length;
  while (end > index && isTag(body[end - 1])) end--;
  const list = body.slice(index, end);
  for (let i = 0; i < list.length; i++) if (!isListed(list[i] as Child)) return list.filter(isListed);
  return list as Sexp[];
}

function isListed(child: Child): child is Sexp {
  return child instanceof Sexp && child.type.charCodeAt(0) !== COLON;
}

export function tagOf(node: Sexp, name: `:${string}`): Sexp | undefined {
  for (let i = node.body.length - 1; i >= 0; i--) {
    const child = node.body[i];
    if (!isTag(child)) break;
    if (child.type === name) return child;
  }
  return undefined;
}

export function hasTag(node: Sexp, name: `:${string}`): boolean {
  return tagOf(node, name) !== undefined;
}

export function taggedNode(node: Sexp, name: `:${string}`): Sexp | undefined {
  return tagOf(node, name)?.body[0] as Sexp | undefined;
}

export function taggedText(node: Sexp, name: `:${string}`): string | undefined {
  return tagOf(node, name)?.body[0] as string | undefined;
}

const NO_NODES: readonly Sexp[] = [];

export function taggedList(node: Sexp, name: `:${string}`): readonly Sexp[] {
  return (tagOf(node, name)?.body as readonly Sexp[] | undefined) ?? NO_NODES;
}
