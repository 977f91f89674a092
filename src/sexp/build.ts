import { type Atom, type Child, Sexp } from "./node.js";

/** A tree as plain arrays: `["call", ["id", "f"]]`. */
export type SexpArray = readonly [type: string, ...body: (SexpArray | Atom)[]];

export function s(type: string, ...body: Child[]): Sexp {
  return new Sexp(type, body);
}

export function fromArray(array: SexpArray): Sexp {
  const [type, ...body] = array;
  if (typeof type !== "string") throw new TypeError("the array of a node starts with its type, a string");
  return new Sexp(
    type,
    body.map((item) => (typeof item === "object" && item !== null ? fromArray(item) : item)),
  );
}

export function toArray(node: Sexp): SexpArray {
  return [node.type, ...node.body.map((child) => (child instanceof Sexp ? toArray(child) : child))];
}

/** Whether two trees have the same types and atoms. Locations and comments do not count. */
export function equal(a: Child, b: Child): boolean {
  if (!(a instanceof Sexp && b instanceof Sexp)) return Object.is(a, b);
  return a === b || (a.type === b.type && equalLists(a.body, b.body));
}

export function equalLists(a: readonly Child[], b: readonly Child[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!equal(a[i]!, b[i]!)) return false;
  return true;
}

/** The node with another body, at the same location. The node itself, if the body is no different. */
export function withBody(node: Sexp, body: readonly Child[]): Sexp {
  const same = body.length === node.body.length && body.every((child, i) => child === node.body[i]);
  return same ? node : new Sexp(node.type, body, node.start, node.end, node.source);
}

/** A replacement that has no location takes that of the node it replaces, and with it that node's comments. */
export function inPlaceOf(original: Sexp, replacement: Sexp): Sexp {
  if (replacement.source || !original.source) return replacement;
  return new Sexp(replacement.type, replacement.body, original.start, original.end, original.source);
}
