import { Sexp } from "./node.js";

export interface Location {
  readonly file: string;
  /** Lines and columns count from 1. */
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
}

/** Undefined for a node that was not read from source. */
export function locationOf({ source, start, end }: Sexp): Location | undefined {
  if (!source || start < 0) return undefined;
  const endLine = source.lineAt(Math.max(start, end - 1));
  return { file: source.file, line: source.lineAt(start), column: source.columnAt(start), endLine };
}

/** The nodes in a node's body, tags included; with `type`, those of that type. */
export function children(node: Sexp, type?: string): Sexp[] {
  return node.body.filter((child): child is Sexp => child instanceof Sexp && (!type || child.type === type));
}

export function findChild(node: Sexp, type: string): Sexp | undefined {
  return children(node, type)[0];
}

/** Visits every node, each before those inside it. Where `visit` returns `"skip"`, those are left out. */
export function walk(tree: Sexp, visit: (node: Sexp, parent: Sexp | undefined, index: number) => unknown): void {
  const descend = (node: Sexp, parent: Sexp | undefined, index: number): void => {
    if (visit(node, parent, index) === "skip") return;
    for (let i = 0; i < node.body.length; i++) {
      const child = node.body[i];
      if (child instanceof Sexp) descend(child, node, i);
    }
  };
  descend(tree, undefined, 0);
}

/** The nodes of these types at any depth, the tree itself included. */
export function nodesOfType(tree: Sexp, ...types: string[]): Sexp[] {
  const found: Sexp[] = [];
  walk(tree, (node) => types.includes(node.type) && found.push(node));
  return found;
}

/** The number of nodes on the longest way down. */
export function depth(tree: Sexp): number {
  let deepest = 0;
  for (const child of children(tree)) deepest = Math.max(deepest, depth(child));
  return deepest + 1;
}

/** The number of nodes. */
export function mass(tree: Sexp): number {
  let count = 0;
  walk(tree, () => count++);
  return count;
}

/** The tree without its atoms: code that differs only in names and values has the same structure. */
export function structure(tree: Sexp): Sexp {
  return new Sexp(tree.type, children(tree).map(structure));
}
