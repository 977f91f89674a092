import { type Atom, type Child, Sexp } from "../sexp/node.js";
import type { Source } from "../sexp/source.js";
import { type Layout, layoutOf, type Part } from "./layout.js";
import { WRAPPERS } from "./node-table.js";

export interface BabelNode {
  readonly type: string;
  readonly start: number;
  readonly end: number;
  readonly [field: string]: Field;
}
type Field = BabelNode | Atom | undefined | readonly (BabelNode | null)[];

const layouts = new Map<string, Layout>();
const EMPTY: readonly Child[] = [];

export function fromBabel(node: BabelNode, source: Source): Sexp {
  const layout = layouts.get(node.type) ?? learnLayout(node.type);
  const body: Child[] = [];
  for (const part of layout.parts) {
    const value = node[part.field];
    if (part.form === "fixed") body.push(convert(value === undefined ? nested(node, part.field) : value, source));
    else if (!value) continue;
    else if (part.form === "list") for (const item of value as BabelNode[]) body.push(convert(item, source));
    else if (part.form === "fixed-list") body.push(holder(part.name, value as BabelNode[], source));
    else appendTag(body, part, value, source);
  }
  return new Sexp(layout.type, body, node.start, node.end, source);
}

function learnLayout(babelType: string): Layout {
  const layout = layoutOf(babelType);
  if (!layout) throw new Error(`the node table has no row for ${babelType}`);
  layouts.set(babelType, layout);
  return layout;
}

function nested(node: BabelNode, path: string): Field {
  const [outer, inner] = path.split(".");
  return inner === undefined ? null : (node[outer!] as BabelNode)[inner];
}

function convert(value: Field, source: Source): Child {
  return typeof value === "object" && value !== null ? fromBabel(value as BabelNode, source) : (value ?? null);
}

function holder(type: string, items: readonly BabelNode[], source: Source): Sexp {
  const body = items.map((item) => fromBabel(item, source));
  return new Sexp(type, body, items[0]?.start, items.at(-1)?.end, source);
}

function appendTag(body: Child[], part: Part, value: NonNullable<Field>, source: Source): void {
  if (value === true) body.push(new Sexp(part.name, EMPTY));
  else if (typeof value !== "object") {
    if (value !== part.usual) body.push(new Sexp(part.name, [value]));
  } else if (Array.isArray(value)) {
    if (value.length > 0) body.push(holder(part.name, value, source));
  } else {
    const node = value as BabelNode;
    const wrapped = WRAPPERS[node.type];
    const content = [wrapped ? node[wrapped] : node].flat().map((item) => convert(item, source));
    body.push(new Sexp(part.name, content, node.start, node.end, source));
  }
}
