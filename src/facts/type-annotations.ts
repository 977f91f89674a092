// Types as far as they say which objects a value can be. Every name in one counts as a use.
import { Sexp } from "../sexp/node.js";
import { isTag, listFrom, nodeAt, optionalAt, taggedList, taggedNode, tagOf, textAt } from "../sexp/parts.js";
import type { Doc } from "./docs.js";
import { walkFunction } from "./functions.js";
import { Op, type Register, UNKNOWN } from "./instructions.js";
import { noteString, readName, readThis } from "./names.js";
import { pathOf, stringOf } from "./nodes.js";
import { NO_SYMBOL } from "./scope.js";
import { typeMembers } from "./type-declarations.js";
import type { ShapeFacts, TypeFacts } from "./types.js";
import type { Walk } from "./walk.js";

const KEYWORDS: Readonly<Record<string, "any" | "primitive" | "number" | "nothing">> = {
  "ts-any": "any",
  "ts-unknown": "any",
  "ts-nonprimitive": "any",
  "ts-intrinsic": "primitive",
  "ts-string": "primitive",
  "ts-number": "number",
  "ts-bigint": "number",
  "ts-boolean": "number",
  "ts-symbol": "number",
  "ts-void": "nothing",
  "ts-null": "nothing",
  "ts-undefined": "nothing",
  "ts-never": "nothing",
};

/** In a doc comment, any other name that is not in scope is likely a class that was never imported. */
const GLOBALS_IN_DOCS = /^(Array|Promise|(Weak|Readonly)?(Map|Set)|ReadonlyArray|Iterable|Partial|Readonly)$/;

export function annotate(walk: Walk, register: Register, type: TypeFacts, node: Sexp): void {
  if (register >= 0) walk.annotations.push([register, type]);
  if (type.length > 1 && !(type[0] === "ref" && type[2].length === 0)) walk.emit([Op.Type, type, walk.line(node)]);
}

export function typeOf(walk: Walk, node: Sexp): TypeFacts {
  const keyword = KEYWORDS[node.type];
  if (keyword) return [keyword];
  const { typeParamsNamed } = walk;
  const part = (index: number): TypeFacts => typeOf(walk, nodeAt(node, index));
  switch (node.type) {
    case "ts-ref":
    case "ts-heritage":
      return namedType(walk, nodeAt(node, 0), node);
    case "ts-union":
    case "ts-intersection":
      return [node.type === "ts-union" ? "union" : "intersection", distinct(typesOf(walk, listFrom(node, 0)))];
    case "ts-array":
      return ["list", part(0)];
    case "ts-tuple":
      return tupleType(walk, listFrom(node, 0));
    case "ts-named":
      return part(1);
    case "ts-rest":
      return ["element", part(0)];
    case "ts-parens":
    case "ts-optional":
      return part(0);
    case "ts-literal":
      return literalType(walk, nodeAt(node, 0));
    case "ts-object":
      return node.body.length === 0
        ? ["any"]
        : ["shape", typeMembers(walk, null, node), walk.typeParamsNamed > typeParamsNamed];
    case "ts-function":
    case "ts-constructor":
      return ["function", walkFunction(walk, node), walk.typeParamsNamed > typeParamsNamed];
    case "ts-operator":
      return textAt(node, 0) === "keyof" ? ["keyof", part(1)] : part(1);
    default:
      return computedType(walk, node);
  }
}

function computedType(walk: Walk, node: Sexp): TypeFacts {
  switch (node.type) {
    case "ts-this":
      return ["typeof", walk.receiver.self ?? UNKNOWN];
    case "ts-typeof":
      useTypeArguments(walk, node);
      return typeQuery(walk, nodeAt(node, 0));
    case "ts-import":
      return ["ref", importedName(walk, node, Op.UseType), typeArguments(walk, node)];
    case "ts-indexed":
      return indexedType(walk, node);
    case "ts-predicate": {
      const asserted = taggedNode(node, ":type");
      if (asserted) walk.emit([Op.Type, typeOf(walk, asserted), walk.line(node)]);
      return ["number"];
    }
    case "ts-template":
      return templateType(walk, node);
    case "ts-infer":
      declareTypeParam(walk, nodeAt(node, 0));
      return ["opaque", []];
    case "ts-conditional":
    case "ts-mapped":
      return opaqueType(walk, node);
    default:
      flowType(walk, node);
      return ["any"];
  }
}

function typesOf(walk: Walk, nodes: readonly Sexp[]): TypeFacts[] {
  return nodes.map((node) => typeOf(walk, node));
}

/** A union of a thousand literals is one primitive. */
function distinct(types: readonly TypeFacts[]): TypeFacts[] {
  const seen = new Set<string>();
  return types.filter((type) => type.length > 1 || (!seen.has(type[0]) && seen.add(type[0])));
}

function literalType(walk: Walk, literal: Sexp): TypeFacts {
  const text = stringOf(literal);
  if (text !== undefined) noteString(walk, text);
  else if (literal.type === "template") return templateType(walk, literal);
  return [text === undefined ? "number" : "primitive"];
}

/** Its strings are worked out, as those of `keyof` are. One that is made of an enum has a string for each member. */
function templateType(walk: Walk, node: Sexp): TypeFacts {
  return [
    "union",
    [
      ["keyof", ["nothing"]],
      ["keys", ["union", typesOf(walk, listFrom(node, 1))]],
    ],
  ];
}

function tupleType(walk: Walk, nodes: readonly Sexp[]): TypeFacts {
  const places = typesOf(walk, nodes);
  return nodes.some((node) => node.type === "ts-rest") ? ["list", ["union", places]] : ["tuple", places];
}

function namedType(walk: Walk, name: Sexp, node: Sexp): TypeFacts {
  const [root, ...path] = pathOf(name) ?? [];
  const { typeParamsNamed } = walk;
  const args = typeArguments(walk, node);
  if (root === "Record" && args.length === 2 && walk.scope.type(root) === undefined) {
    const shape: ShapeFacts = { kind: "interface", name: root, line: walk.line(node), members: [], index: args[1] };
    if (args[0]!.length > 1) walk.emit([Op.Type, ["keys", (shape.keys = args[0]!)], shape.line]);
    return ["shape", walk.shapes.push(shape) - 1, walk.typeParamsNamed > typeParamsNamed];
  }
  if (root === undefined) return ["opaque", args];
  if (root === "const") return ["any"];
  const valueSymbol = walk.scope.value(root)?.symbol;
  const symbol = walk.scope.type(root) ?? (valueSymbol === NO_SYMBOL ? undefined : valueSymbol);
  if (symbol === undefined || path.length > 0) walk.emit([Op.UseType, symbol ?? root, walk.line(node), path]);
  else if (walk.symbols[symbol]!.typeParam) walk.typeParamsNamed++;
  else walk.use(Op.UseType, symbol, node);
  if (symbol !== undefined) walk.imports.noteUse(symbol, node, path[0]);
  else if (walk.docOffset !== undefined && !GLOBALS_IN_DOCS.test(root)) return ["any"];
  return ["ref", [symbol ?? root, ...path], args];
}

function importedName(walk: Walk, node: Sexp, op: Op.Use | Op.UseType): [symbol: number, ...path: string[]] {
  const qualifier = taggedNode(node, ":qualifier");
  const [name = "=", ...path] = (qualifier && pathOf(qualifier)) ?? [];
  const kind = walk.docOffset === undefined ? "type" : "jsdoc";
  const symbol = walk.addSymbol(name);
  walk.imports.bind(symbol, walk.imports.add(stringOf(nodeAt(node, 0)) ?? "", kind, node, true), name, node);
  walk.imports.noteUse(symbol, node, path[0]);
  walk.emit([op, symbol, walk.line(node), op === Op.UseType ? path : []]);
  return [symbol, ...path];
}

function typeQuery(walk: Walk, subject: Sexp): TypeFacts {
  let value: Register;
  let path: string[];
  if (subject.type === "ts-import") {
    const [symbol, ...members] = importedName(walk, subject, Op.Use);
    [value, path] = [walk.symbols[symbol]!.register, members];
    // The type of a whole module has every export.
    if (!tagOf(subject, ":qualifier")) walk.emit([Op.Type, ["keyof", ["typeof", value]], walk.line(subject)]);
  } else {
    const [root = "this", ...members] = pathOf(subject) ?? [];
    [value, path] = [root === "this" ? readThis(walk) : readName(walk, root, subject, members[0]), members];
  }
  return ["typeof", path.reduce((object, name) => walk.read(object, name, subject), value)];
}

function indexedType(walk: Walk, node: Sexp): TypeFacts {
  const object = typeOf(walk, nodeAt(node, 0));
  const key = nodeAt(node, 1);
  const name = key.type === "ts-literal" ? stringOf(nodeAt(key, 0)) : undefined;
  if (name !== undefined) return ["member", object, name];
  const keyType = typeOf(walk, key);
  return keyType[0] === "number" ? ["element", object] : ["opaque", [object, keyType]];
}

function opaqueType(walk: Walk, node: Sexp): TypeFacts {
  walk.enterScope();
  const parts: TypeFacts[] = [];
  if (node.type === "ts-mapped") {
    const keys = declareTypeParam(walk, nodeAt(node, 0));
    const { constraint } = walk.symbols[keys]!.typeParam!;
    if (constraint) parts.push(["keys", constraint]);
  }
  parts.push(...typesOf(walk, listFrom(node, node.type === "ts-mapped" ? 1 : 0)));
  walk.leaveScope();
  // `A extends B ? … : …` asks whether A has B's members, so it keeps them.
  if (node.type === "ts-conditional") parts.push(["fits", parts[0]!, parts[1]!]);
  return ["opaque", parts];
}

export function typeArguments(walk: Walk, node: Sexp): TypeFacts[] {
  if (!isTag(node.body[node.body.length - 1])) return [];
  return typesOf(walk, taggedList(node, tagOf(node, ":flow-args") ? ":flow-args" : ":type-args"));
}

/** For type arguments that are not followed to where they apply. */
export function useTypeArguments(walk: Walk, node: Sexp): void {
  const args = typeArguments(walk, node);
  if (args.length > 0) walk.emit([Op.Type, ["opaque", args], walk.line(node)]);
}

export function declareTypeParams(walk: Walk, node: Sexp, doc?: Doc): number[] | undefined {
  const params = taggedList(node, ":type-params");
  if (params.length === 0) return doc?.declareTemplates();
  // All are declared first, since one's constraint may name another.
  for (const param of params) walk.symbols[walk.declareSymbol(textAt(param, 0), "type")]!.typeParam = {};
  return params.map((param) => declareTypeParam(walk, param));
}

function declareTypeParam(walk: Walk, node: Sexp): number {
  const symbol = walk.declareSymbol(textAt(node, 0), "type");
  const facts = (walk.symbols[symbol]!.typeParam ??= {});
  const constraint = taggedNode(node, ":constraint") ?? taggedNode(node, ":type");
  const fallback = taggedNode(node, ":default");
  if (constraint) facts.constraint = typeOf(walk, constraint);
  if (fallback) facts.fallback = typeOf(walk, fallback);
  return symbol;
}

/** Flow's types are not evaluated: their names are uses, and values pass through them as if there were none. */
export function flowType(walk: Walk, node: Sexp): void {
  const name = /^flow-(ref|extends|implements)$/.test(node.type) ? optionalAt(node, 0) : undefined;
  if (node.type === "flow-str") noteString(walk, textAt(node, 0));
  else if (node.type === "flow-property") noteString(walk, String(nodeAt(node, 0).body[0]));
  else if (node.type === "flow-typeof") {
    const subject = nodeAt(node, 0);
    typeQuery(walk, subject.type === "flow-ref" ? nodeAt(subject, 0) : subject);
  }
  if (name) namedType(walk, name, node);
  else for (const child of node.body) if (child instanceof Sexp) flowType(walk, child);
}
