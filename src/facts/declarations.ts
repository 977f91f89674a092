// The statements at the top of a file or a namespace, where a declaration is a definition.
import type { Sexp } from "../sexp/node.js";
import { hasTag, listFrom, nodeAt, optionalAt, textAt } from "../sexp/parts.js";
import { bind, bindTyped, declaredType, readProperty } from "./assignments.js";
import { classValue } from "./classes.js";
import { topAssignment } from "./commonjs.js";
import { define, extend, inDefinition, type Naming } from "./definitions.js";
import { type Doc, docBefore } from "./docs.js";
import { enumValue } from "./enums.js";
import { expression } from "./expressions.js";
import { functionValue, walkFunction } from "./functions.js";
import { NOTHING, type Register, UNKNOWN } from "./instructions.js";
import { exportName, moduleStatement, symbolNamed } from "./modules.js";
import { bare, isFunction, literalOf, nameOf } from "./nodes.js";
import { heldObject } from "./objects.js";
import { declaration, statement, variable } from "./statements.js";
import type { DefinitionKind, ExportFacts } from "./types.js";
import { vueOptions } from "./vue-options.js";
import type { Walk } from "./walk.js";

const KINDS: Readonly<Record<string, DefinitionKind>> = {
  function: "function",
  "ts-declare-function": "function",
  class: "class",
  "ts-enum": "enum",
  "ts-interface": "type",
  "ts-alias": "type",
  "flow-alias": "type",
  "flow-opaque": "type",
  "flow-interface": "type",
};

export function topStatement(walk: Walk, node: Sexp, exports: ExportFacts[], owner: string | null): void {
  if (/^(import|export|ts-import-equals|ts-export)/.test(node.type)) moduleStatement(walk, node, exports, owner);
  else if (node.type !== "expr" || owner !== null || !topAssignment(walk, node))
    topDeclaration(walk, node, node, owner);
}

/** `outer` is the statement with its `export`. */
export function topDeclaration(walk: Walk, node: Sexp, outer: Sexp, owner: string | null): void {
  const kind = KINDS[node.type];
  const isAmbient = walk.ambient || hasTag(node, ":declare");
  if (node.type === "var") return topVariables(walk, node, outer, owner, isAmbient);
  if (!kind) return statement(walk, node);
  const doc = docBefore(walk, outer.start);
  const at = symbolNamed(walk, nameOf(nodeAt(node, 0)))!;
  const symbol = walk.symbols[at]!;
  if (isAmbient && (walk.ambient || kind !== "type")) {
    const { ambient } = walk;
    walk.ambient = true;
    declaration(walk, node, doc);
    walk.ambient = ambient;
    if (kind !== "type") walk.copy(symbol.register, UNKNOWN, node);
  } else declareSymbol(walk, at, node, { name: symbol.name, kind, owner, statement: outer }, doc);
}

function declareSymbol(walk: Walk, at: number, node: Sexp, naming: Naming, doc: Doc | undefined): void {
  const symbol = walk.symbols[at]!;
  const index = defineSymbol(walk, at, node, naming);
  inDefinition(walk, index, () => {
    if (naming.kind === "function") {
      symbol.function = walkFunction(walk, node, { doc, factory: naming.name, tracksEffects: true });
      walk.copy(symbol.register, walk.function(symbol.function), node);
    } else if (naming.kind === "type") declaration(walk, node);
    else if (naming.kind === "enum") walk.copy(symbol.register, enumValue(walk, node, index), node);
    else {
      const options = {
        name: naming.name,
        symbol: at,
        definition: index,
        doc,
      };
      walk.copy(symbol.register, classValue(walk, node, options), node);
    }
  });
}

/** Declarations that the language merges are one definition. A value and a type that share a name are two. */
function defineSymbol(walk: Walk, at: number, node: Sexp, naming: Naming): number {
  const symbol = walk.symbols[at]!;
  const { kind } = naming;
  const isBoth = kind === "class" || kind === "enum";
  let index = isBoth ? (symbol.value ?? symbol.type) : kind === "type" ? symbol.type : symbol.value;
  if (index === undefined) index = define(walk, node, naming);
  else extend(walk, index, node, naming.statement);
  if (isBoth) walk.definitions[index]!.kind = kind;
  if (kind !== "type") {
    symbol.value = index;
    walk.definitions[index]!.symbol = at;
  }
  if (kind === "type" || isBoth) symbol.type = index;
  return index;
}

function topVariables(walk: Walk, node: Sexp, outer: Sexp, owner: string | null, isAmbient: boolean): void {
  const declarators = listFrom(node, 1);
  const doc = docBefore(walk, outer.start);
  for (const declarator of declarators) {
    if (walk.boundImports.has(declarator)) continue;
    const pattern = nodeAt(declarator, 0);
    const isPlain = pattern.type === "id";
    if (isAmbient || textAt(node, 0).includes("using") || (!isPlain && !isSimplePattern(pattern))) {
      variable(walk, declarator, false, doc, isAmbient);
    } else if (isPlain) {
      const statement = declarator === declarators[0] ? outer : undefined;
      topVariable(walk, declarator, { name: textAt(pattern, 0), kind: "variable", owner, statement }, doc);
    } else topPattern(walk, declarator, outer, owner);
  }
}

function topVariable(walk: Walk, node: Sexp, naming: Naming, doc: Doc | undefined): void {
  const pattern = nodeAt(node, 0);
  const initial = optionalAt(node, 1);
  const symbol = symbolNamed(walk, naming.name)!;
  const index = defineSymbol(walk, symbol, node, { ...naming, kind: kindOfValue(initial) });
  inDefinition(walk, index, () => {
    const value = initial ? definedValue(walk, initial, symbol, index, doc) : NOTHING;
    bindTyped(walk, pattern, value, false, declaredType(walk, pattern) ?? doc?.typeOf("type"));
  });
}

function kindOfValue(value: Sexp | undefined): DefinitionKind {
  if (isFunction(value && bare(value))) return "function";
  return value?.type === "class-expr" ? "class" : "variable";
}

function definedValue(walk: Walk, node: Sexp, symbol: number, definition: number, doc: Doc | undefined): Register {
  const { name } = walk.definitions[definition]!;
  if (isFunction(node)) {
    walk.symbols[symbol]!.function = walk.functions.length;
    return functionValue(walk, node, { doc, factory: name, tracksEffects: true });
  }
  if (node.type === "class-expr") return classValue(walk, node, { name, symbol, definition, doc });
  return literalOf(node) ? heldObject(walk, node, name) : expression(walk, node);
}

/** `{ a, b: c }`: any of its names can go without changing the others. */
function isSimplePattern(pattern: Sexp): boolean {
  if (pattern.type !== "object-pattern" || hasTag(pattern, ":type")) return false;
  return listFrom(pattern, 0).every((part) => part.type === "prop" && nodeAt(part, 1).type === "id");
}

function topPattern(walk: Walk, node: Sexp, outer: Sexp, owner: string | null): void {
  const initial = optionalAt(node, 1);
  const value = initial ? expression(walk, initial) : NOTHING;
  for (const property of listFrom(nodeAt(node, 0), 0)) {
    const name = nameOf(nodeAt(property, 1));
    const index = defineSymbol(walk, symbolNamed(walk, name)!, property, {
      name,
      kind: "variable",
      owner,
    });
    if (walk.comments.isKept(outer.start)) walk.definitions[index]!.ignored = true;
    inDefinition(walk, index, () => bind(walk, nodeAt(property, 1), readProperty(walk, property, value), false));
  }
}

/** `export default …`, `export = …`, `exports.name = …` or an entry of `module.exports`. `outer` is all of that. */
export function exportValue(walk: Walk, exports: ExportFacts[], name: string, value: Sexp, outer: Sexp): void {
  const isDeclaration = value.type in KINDS;
  const id =
    isDeclaration || value.type === "class-expr" || value.type === "function-expr" ? optionalAt(value, 0) : undefined;
  if (value.type === "id" && symbolNamed(walk, nameOf(value)) !== undefined) {
    return exportName(walk, exports, name, nameOf(value), outer);
  }
  if (isDeclaration && id) {
    topDeclaration(walk, value, outer, null);
    return exportName(walk, exports, name, nameOf(id), outer);
  }
  const isWhole = name === "=" || name === "default";
  const shownName = isWhole ? (id ? nameOf(id) : "default") : name;
  const symbol = walk.addSymbol(shownName);
  exports.push({ name, symbol, line: walk.line(outer) });
  const doc = docBefore(walk, outer.start);
  if (isDeclaration && walk.ambient) {
    if (value.type === "class") classValue(walk, value, { symbol });
    else walkFunction(walk, value);
    return walk.copy(walk.symbols[symbol]!.register, UNKNOWN, outer);
  }
  if (isDeclaration) {
    const naming: Naming = { name: shownName, kind: KINDS[value.type]!, statement: outer };
    return declareSymbol(walk, symbol, value, naming, doc);
  }
  if (/\.(vue|svelte|astro)$/.test(walk.source.file) && name === "default") {
    // A component is its file, whose template is live from the start.
    const options = vueOptions(walk, value) ?? expression(walk, value);
    return walk.reveal(options, "hooked", value);
  }
  if (walk.ambient) return walk.copy(walk.symbols[symbol]!.register, expression(walk, value), outer);
  const kind = value.type === "object-method" ? "function" : kindOfValue(value);
  const index = defineSymbol(walk, symbol, outer, { name: shownName, kind });
  inDefinition(walk, index, () => {
    const isMethod = value.type === "object-method";
    const result = isMethod ? functionValue(walk, value, { doc }) : definedValue(walk, value, symbol, index, doc);
    walk.copy(walk.symbols[symbol]!.register, result, outer);
  });
}
