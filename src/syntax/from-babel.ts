/*
 * Babel's tree to a Sexp, by the node table.
 *
 * Each row is compiled to a function when its type is first met. One loop over all rows would read every field by a
 * computed name from objects of two hundred shapes, which takes V8 several times as long. Only the table's own words go
 * into that code, never anything of the source.
 */
import { type Child, Sexp } from "../sexp/node.js";
import { parseErrorAt } from "../sexp/parse-error.js";
import type { Source } from "../sexp/source.js";
import { layoutOf, type Part } from "./layout.js";
import { WRAPPERS } from "./node-table.js";

export interface BabelNode {
  readonly type: string;
  readonly start: number;
  readonly end: number;
  readonly [field: string]: unknown;
}

type Converter = (node: BabelNode, source: Source, depth: number) => Sexp;

/** Deeper trees are refused here, so that no later walk runs out of stack. */
const MAX_DEPTH = 2000;

const converters = new Map<string, Converter>();
const EMPTY: readonly Child[] = [];

export function fromBabel(node: BabelNode, source: Source): Sexp {
  return convert(node, source, 0) as Sexp;
}

function convert(value: unknown, source: Source, depth: number): Child {
  if (typeof value !== "object" || value === null) return (value as Child | undefined) ?? null;
  const node = value as BabelNode;
  if (depth > MAX_DEPTH) {
    throw parseErrorAt(source.file, source.text, node.start, `The code is nested more than ${MAX_DEPTH} levels deep`);
  }
  return (converters.get(node.type) ?? compile(node.type))(node, source, depth + 1);
}

function compile(babelType: string): Converter {
  const layout = layoutOf(babelType);
  if (!layout) throw new Error(`the node table has no row for ${babelType}`);
  const fixed = layout.parts.filter((part) => part.form === "fixed" || part.form === "fixed-list");
  const code = `return function ${babelType}(node, source, depth) {
    let body = [${fixed.map(codeOfFixed).join(", ")}];
    ${layout.parts.slice(fixed.length).map(codeOfOptional).join("\n")}
    return new Sexp("${layout.type}", body, node.start, node.end, source);
  }`;
  const helpers = { Sexp, convert, holder, withList, withTag };
  const converter = new Function(...Object.keys(helpers), code)(...Object.values(helpers)) as Converter;
  converters.set(babelType, converter);
  return converter;
}

function codeOfFixed({ form, field, name }: Part): string {
  return form === "fixed" ? `convert(node.${field}, source, depth)` : `holder("${name}", node.${field}, source, depth)`;
}

function codeOfOptional({ form, field, name, usual }: Part): string {
  const value = `node.${field.replace(".", "?.")}`;
  if (form === "list") return `if (${value}?.length) body = withList(body, ${value}, source, depth);`;
  if (form === "tag-list") return `if (${value}?.length) body.push(holder("${name}", ${value}, source, depth));`;
  const present = usual ? `${value} && ${value} !== "${usual}"` : value;
  return `if (${present}) body = withTag(body, "${name}", ${value}, source, depth);`;
}

// Bodies are made at their final length: `push` would reserve room for sixteen more.
function extended(body: readonly Child[], more: number): Child[] {
  const longer = new Array<Child>(body.length + more);
  for (let i = 0; i < body.length; i++) longer[i] = body[i]!;
  return longer;
}

function withList(body: readonly Child[], items: readonly unknown[], source: Source, depth: number): Child[] {
  const longer = extended(body, items.length);
  for (let i = 0; i < items.length; i++) longer[body.length + i] = convert(items[i], source, depth);
  return longer;
}

function holder(type: string, items: readonly BabelNode[], source: Source, depth: number): Sexp {
  if (items.length === 0) return new Sexp(type, EMPTY);
  return new Sexp(type, withList(EMPTY, items, source, depth + 1), items[0]!.start, items.at(-1)!.end, source);
}

function withTag(body: readonly Child[], name: string, value: unknown, source: Source, depth: number): Child[] {
  const longer = extended(body, 1);
  if (typeof value === "object") longer[body.length] = nodeTag(name, value as BabelNode, source, depth + 1);
  else longer[body.length] = new Sexp(name, value === true ? EMPTY : [value as Child]);
  return longer;
}

function nodeTag(name: string, node: BabelNode, source: Source, depth: number): Sexp {
  const wrapped = WRAPPERS[node.type];
  const content = wrapped ? node[wrapped] : node;
  const body = Array.isArray(content) ? withList(EMPTY, content, source, depth) : [convert(content, source, depth)];
  return new Sexp(name, body, node.start, node.end, source);
}
