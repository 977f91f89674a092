// What JavaScript wrote before it had modules and classes: `require`, `exports.x = …` and `F.prototype.m = …`.
import type { Sexp } from "../sexp/node.js";
import { hasTag, listFrom, nodeAt, optionalAt, taggedText } from "../sexp/parts.js";
import { assignTo } from "./assignments.js";
import { exportValue } from "./declarations.js";
import { define, extend, inDefinition } from "./definitions.js";
import { type Doc, docBefore } from "./docs.js";
import { expression } from "./expressions.js";
import { walkFunction } from "./functions.js";
import { NOTHING, Op } from "./instructions.js";
import { noteRequire, requiredBy } from "./loads.js";
import { symbolNamed } from "./modules.js";
import { bare, isFunction, keyOf, nameOf, pathOf, propertyOf } from "./nodes.js";
import { heldObject } from "./objects.js";
import { documentedValue } from "./statements.js";
import type { SymbolFacts } from "./types.js";
import type { Walk } from "./walk.js";

/** `require("x")` or `require("x").name`, as the import and what is taken from it. */
function addRequire(walk: Walk, value: Sexp): [index: number, name: string] | undefined {
  const name = value.type === "member" ? propertyOf(value) : undefined;
  const call = name === undefined ? value : nodeAt(value, 0);
  const specifier = requiredBy(walk, call);
  if (specifier === undefined) return undefined;
  noteRequire(walk, nodeAt(call, 0));
  return [walk.imports.add(specifier, "require", call), name ?? "="];
}

/** A top-level `const x = require("…")` is an import: it uses nothing until `x` is used. */
export function bindRequires(walk: Walk, statements: readonly Sexp[]): void {
  for (const declarator of statements.flatMap((each) => (each.type === "var" ? listFrom(each, 1) : []))) {
    const pattern = nodeAt(declarator, 0);
    const value = optionalAt(declarator, 1);
    if (!value || hasTag(pattern, ":type")) continue;
    const takesNames =
      pattern.type === "object-pattern" && value.type === "call" && listFrom(pattern, 0).every(isPlainName);
    const [index, name] = ((pattern.type === "id" || takesNames) && addRequire(walk, value)) || [];
    if (index === undefined) continue;
    walk.boundImports.add(declarator);
    if (!takesNames) walk.imports.bind(walk.declareSymbol(nameOf(pattern), "both"), index, name!, declarator);
    for (const property of takesNames ? listFrom(pattern, 0) : []) {
      walk.imports.bind(walk.declareSymbol(nameOf(nodeAt(property, 1)), "both"), index, keyOf(property)!, property);
    }
  }
}

function isPlainName(property: Sexp): boolean {
  return property.type === "prop" && keyOf(property) !== undefined && nodeAt(property, 1).type === "id";
}

/** Walks a top-level statement if it is an assignment that defines something, and says whether it was. */
export function topAssignment(walk: Walk, statement: Sexp): boolean {
  const node = nodeAt(statement, 0);
  const path = node.type === "assign" && node.body[0] === "=" ? pathOf(nodeAt(node, 1)) : undefined;
  if (!path || path.length < 2) return false;
  const value = nodeAt(node, 2);
  const [root, ...rest] = path as [string, ...string[]];
  if (walk.scope.value(root)) return assignOnto(walk, statement, root, rest, value);
  const names = root === "exports" ? rest : root === "module" && rest[0] === "exports" ? rest.slice(1) : undefined;
  if (!names || names.length > 1 || value.type === "assign") return false;
  const name = names[0] ?? "=";
  // A name that is assigned again is left to the inference.
  if (walk.assignedExports.has(name)) return false;
  walk.assignedExports.add(name);
  walk.format = "commonjs";
  const definitionsBefore = walk.definitions.length;
  if (name === "=" && value.type === "object" && listFrom(value, 0).every((each) => isExportEntry(walk, each))) {
    for (const entry of listFrom(value, 0)) exportEntry(walk, entry);
  } else exportOne(walk, name, value, statement);
  if (walk.definitions.length === definitionsBefore) walk.reexports.add(statement);
  return true;
}

function isExportEntry(walk: Walk, entry: Sexp): boolean {
  if (entry.type === "spread") return requiredBy(walk, nodeAt(entry, 0)) !== undefined;
  return keyOf(entry) !== undefined && taggedText(entry, ":kind") === undefined;
}

function exportEntry(walk: Walk, entry: Sexp): void {
  if (entry.type === "spread") walk.starExports.push(addRequire(walk, nodeAt(entry, 0))![0]);
  else exportOne(walk, keyOf(entry)!, entry.type === "prop" ? nodeAt(entry, 1) : entry, entry);
}

function exportOne(walk: Walk, name: string, value: Sexp, outer: Sexp): void {
  const required = addRequire(walk, value);
  if (!required) return exportValue(walk, walk.exports, name, value, outer);
  const symbol = walk.addSymbol(name);
  walk.imports.bind(symbol, required[0], required[1], outer);
  walk.exports.push({ name, symbol, line: walk.line(outer) });
}

/** What is assigned onto a function or a class of this file is a part of it, and goes when it goes. */
function assignOnto(walk: Walk, statement: Sexp, root: string, path: readonly string[], value: Sexp): boolean {
  const symbol = walk.symbols[symbolNamed(walk, root) ?? -1];
  const parent = symbol?.value;
  const kind = parent === undefined ? undefined : walk.definitions[parent]!.kind;
  const onPrototype = path[0] === "prototype";
  if (
    !symbol ||
    parent === undefined ||
    (kind !== "function" && kind !== "class") ||
    path.length > (onPrototype ? 2 : 1)
  ) {
    return false;
  }
  extend(walk, parent, statement);
  const doc = docBefore(walk, statement.start);
  inDefinition(walk, parent, () => {
    if (onPrototype && path.length === 1) {
      const members = bare(value).type === "object" ? heldObject(walk, value, root) : expression(walk, value);
      walk.emit([Op.Attach, symbol.register, members, walk.line(statement)]);
    } else if (onPrototype && isFunction(value)) {
      prototypeMethod(walk, statement, symbol, path[1]!, doc);
    } else {
      const result = documentedValue(walk, value, doc);
      const { effects } = walk;
      walk.effects = undefined;
      assignTo(walk, nodeAt(nodeAt(statement, 0), 1), result);
      walk.effects = effects;
    }
  });
  return true;
}

/** The methods of one prototype are gathered in one object, as if they had been written in a literal. */
function prototypeMethod(walk: Walk, statement: Sexp, owner: SymbolFacts, name: string, doc: Doc | undefined): void {
  let shape = walk.prototypes.get(owner);
  if (!shape) {
    const line = walk.line(statement);
    const members = walk.register();
    shape = { kind: "object", name: owner.name, line, members: [], self: walk.register() };
    walk.prototypes.set(owner, shape);
    walk.emit([Op.Shape, members, walk.shapes.push(shape) - 1]);
    walk.emit([Op.Attach, owner.register, members, line]);
  }
  const definition = define(walk, statement, { name, kind: "method", owner: owner.name });
  const options = { doc, receiver: { self: shape.self } };
  const method = inDefinition(walk, definition, () => walkFunction(walk, nodeAt(nodeAt(statement, 0), 2), options));
  shape.members.push({ name, form: "method", register: NOTHING, definition, functions: [method] });
}
