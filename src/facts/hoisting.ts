// Names are declared when their scope is entered, since code may use a name above its declaration.
import { Sexp } from "../sexp/node.js";
import { hasTag, listFrom, nodeAt, optionalAt, textAt } from "../sexp/parts.js";
import { isPlainName } from "./instructions.js";
import { bare, isFunction, nameOf, namesInPattern, pathOf, stringOf } from "./nodes.js";
import type { Walk } from "./walk.js";

const MEANINGS = new Map(
  Object.entries<"value" | "type" | "both">({
    function: "value",
    "ts-declare-function": "value",
    "flow-declare-function": "value",
    "flow-declare-var": "value",
    class: "both",
    "ts-enum": "both",
    "ts-namespace": "both",
    "ts-import-equals": "both",
    "flow-enum": "both",
    "flow-declare-class": "both",
    "ts-interface": "type",
    "ts-alias": "type",
    "flow-alias": "type",
    "flow-opaque": "type",
    "flow-interface": "type",
  }),
);

const HOLDS_STATEMENTS = new Set(
  "block if for for-in for-of while do-while try catch switch case label with".split(" "),
);

export function declaresName(statement: Sexp): boolean {
  return statement.type === "var" ? statement.body[0] !== "var" : MEANINGS.has(statement.type);
}

/** With `asSymbols`, at the top of a file or a namespace, every name gets a symbol. Elsewhere only types do. */
export function hoistBlock(walk: Walk, statements: readonly Sexp[], asSymbols: boolean): void {
  for (const statement of statements) {
    const exported = statement.type === "export" || statement.type === "export-default";
    const declaration = exported ? optionalAt(statement, 0) : statement;
    if (declaration?.type === "var") {
      if (asSymbols || declaration.body[0] !== "var") hoistVariables(walk, declaration, asSymbols);
    } else if (declaration) hoistDeclaration(walk, declaration, asSymbols);
  }
}

function hoistDeclaration(walk: Walk, declaration: Sexp, asSymbols: boolean): void {
  const meaning = MEANINGS.get(declaration.type);
  const id = meaning && optionalAt(declaration, 0);
  if (!meaning || id?.type !== "id" || hasTag(declaration, ":global")) return;
  const name = nameOf(id);
  if (asSymbols || meaning !== "value") walk.declareSymbol(name, meaning);
  if (meaning !== "value") return;
  const binding = walk.declare(name);
  binding.holdsFunction = true;
  binding.loads = name === "require" && hasTag(declaration, ":declare");
}

function hoistVariables(walk: Walk, declaration: Sexp, asSymbols: boolean): void {
  for (const declarator of listFrom(declaration, 1)) {
    const target = nodeAt(declarator, 0);
    const value = optionalAt(declarator, 1);
    for (const name of namesInPattern(target)) {
      if (asSymbols) walk.declareSymbol(name, "value");
      const binding = walk.declare(name);
      if (target.type !== "id") continue;
      binding.holdsFunction = textAt(declaration, 0) === "const" && isFunction(value && bare(value));
      if (textAt(declaration, 0) === "const") binding.initial = value && bare(value);
      const text = stringOf(binding.initial);
      if (isPlainName(text)) binding.text = text;
      binding.loads = value ? makesRequire(bare(value)) : name === "require" && hasTag(declaration, ":declare");
    }
  }
}

function makesRequire(value: Sexp): boolean {
  return value.type === "call" && pathOf(nodeAt(value, 0))?.at(-1) === "createRequire";
}

/** Declares every `var` below these statements, short of nested functions. */
export function hoistVars(walk: Walk, parent: Sexp): void {
  if (!walk.mayHaveVars) return;
  for (const child of parent.body) {
    if (!(child instanceof Sexp)) continue;
    if (child.type === "var") {
      if (child.body[0] === "var") hoistVariables(walk, child, false);
    } else if (HOLDS_STATEMENTS.has(child.type)) hoistVars(walk, child);
  }
}
