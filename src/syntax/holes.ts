// `$X` and `$$$X` are names to the parser. This module knows the nodes that it makes of them.
import { equal } from "../sexp/build.js";
import { type Child, Sexp } from "../sexp/node.js";
import { isTag } from "../sexp/parts.js";
import { isStatement } from "./kinds.js";

export interface Hole {
  /** Undefined for `$_` and `$$$`, which capture nothing. */
  readonly name: string | undefined;
  /** Whether it stands for any number of nodes. */
  readonly many: boolean;
}

const HOLE = /^(?:\$([A-Z_][A-Z\d_]*)|(\$\$\$)([A-Z_][A-Z\d_]*)?)$/;

/** Nodes whose one atom is a name, or can be. */
const NAMES = new Set(["id", "jsx-id", "jsx-text", "str", "ts-type-param", "flow-type-param"]);

/** Where a name stands alone for a statement, a member or a type, the parser puts one of these around it. */
const WRAPPERS = new Set([
  "expr",
  "prop",
  "field",
  "ts-property",
  "ts-enum-member",
  "ts-ref",
  "flow-ref",
  "ts-heritage",
]);

/** Around `$X` these are meant as written; around `$$$` they are not. */
const LIST_WRAPPERS = new Set(["declarator", "import-name", "export-name", "jsx-attribute"]);

export function holeNamed(text: Child | undefined): Hole | undefined {
  const found = typeof text === "string" ? HOLE.exec(text.trim()) : null;
  if (!found) return undefined;
  const name = found[1] ?? found[3];
  return { name: name === "_" ? undefined : name, many: found[2] !== undefined };
}

/** The hole that a whole node stands for. */
export function holeOf(node: Child | undefined): Hole | undefined {
  if (!(node instanceof Sexp)) return undefined;
  const [first, ...others] = node.body;
  if (NAMES.has(node.type)) {
    const hole = others.length === 0 ? holeNamed(first) : undefined;
    return node.type === "str" && hole?.many ? undefined : hole;
  }
  if (!WRAPPERS.has(node.type) && !LIST_WRAPPERS.has(node.type)) return undefined;
  if (!(first instanceof Sexp) || first.type === "str") return undefined;
  const shorthand = others.some((child) => isTag(child) && child.type === ":shorthand");
  if (node.type === "prop" ? !(shorthand && equal(first, others[0]!)) : !others.every(repeats(first))) return undefined;
  const hole = holeOf(first);
  return hole?.many || WRAPPERS.has(node.type) ? hole : undefined;
}

/** Whether a child is absent, or the same piece of source once more, as in `import { a }`. */
function repeats(first: Sexp): (child: Child) => boolean {
  return (child) => child === null || (child instanceof Sexp && child.start === first.start);
}

/**
 * Whether these nodes take the place of a hole's whole node. If not, they go inside it: in `$X;` a statement replaces
 * the statement, and an expression only the name.
 */
export function fillsWhole(hole: Sexp, nodes: readonly Child[]): boolean {
  if (NAMES.has(hole.type)) return true;
  const [first] = nodes;
  if (!(first instanceof Sexp) || nodes.length > 1) return true;
  return hole.type === "expr" ? isStatement(first) : first.type !== "id";
}
