// ECMAScript's and TypeScript's imports and exports.
import { Sexp } from "../sexp/node.js";
import { hasTag, listFrom, nodeAt, optionalAt, taggedText, textAt } from "../sexp/parts.js";
import { exportValue, topDeclaration } from "./declarations.js";
import { Op } from "./instructions.js";
import { nameOf, namesInPattern } from "./nodes.js";
import { NO_SYMBOL } from "./scope.js";
import { typeOf } from "./type-annotations.js";
import type { ExportFacts } from "./types.js";
import type { Walk } from "./walk.js";

function isTypeOnly(node: Sexp): boolean {
  return taggedText(node, ":kind") !== undefined;
}

function areTypeOnly(node: Sexp, specifiers: readonly Sexp[]): boolean {
  return isTypeOnly(node) || (specifiers.length > 0 && specifiers.every(isTypeOnly));
}

export function importDeclaration(walk: Walk, node: Sexp, kind: "import" | "jsdoc" = "import"): void {
  const specifiers = listFrom(node, 1);
  const typeOnly = kind === "jsdoc" || areTypeOnly(node, specifiers);
  const index = walk.imports.add(textAt(nodeAt(node, 0), 0), kind, node, typeOnly);
  for (const specifier of specifiers) {
    const isNamed = specifier.type === "import-name";
    const name = isNamed ? nameOf(nodeAt(specifier, 0)) : specifier.type === "import-default" ? "default" : "*";
    const local = nameOf(nodeAt(specifier, isNamed ? 1 : 0));
    const symbol = walk.declareSymbol(local, kind === "jsdoc" ? "type" : "both");
    walk.imports.bind(symbol, index, name, specifier, isTypeOnly(specifier));
  }
}

/** `import x = require("…")`, or undefined for `import x = A.B`. */
function requiredByImport(node: Sexp): string | undefined {
  const source = nodeAt(node, 1);
  return source.type === "ts-require" ? textAt(nodeAt(source, 0), 0) : undefined;
}

/** Imports are bound before the code is walked, since they may stand below their uses. */
export function bindImports(walk: Walk, statements: readonly Sexp[]): void {
  for (const node of statements) {
    if (node.type === "import") {
      importDeclaration(walk, node);
      walk.boundImports.add(node);
    }
    const specifier = node.type === "ts-import-equals" ? requiredByImport(node) : undefined;
    if (specifier === undefined) continue;
    const index = walk.imports.add(specifier, "require", node, isTypeOnly(node));
    walk.imports.bind(walk.declareSymbol(nameOf(nodeAt(node, 0)), "both"), index, "=", node);
  }
}

export function moduleStatement(walk: Walk, node: Sexp, exports: ExportFacts[], owner: string | null = null): void {
  switch (node.type) {
    case "import":
      if (!walk.boundImports.has(node)) importDeclaration(walk, node);
      return;
    case "export":
      return exportNamed(walk, node, exports, owner);
    case "export-all":
      return void walk.starExports.push(walk.imports.add(textAt(nodeAt(node, 0), 0), "export", node, isTypeOnly(node)));
    case "export-default":
    case "ts-export-equals":
      return exportValue(walk, exports, node.type === "export-default" ? "default" : "=", nodeAt(node, 0), node);
    case "ts-import-equals":
      if (requiredByImport(node) === undefined) importAlias(walk, node);
      if (hasTag(node, ":isExport")) exportName(walk, exports, nameOf(nodeAt(node, 0)), nameOf(nodeAt(node, 0)), node);
  }
}

/** `import x = A.B` names a value, a type or both. */
function importAlias(walk: Walk, node: Sexp): void {
  const symbol = walk.symbols[walk.declareSymbol(nameOf(nodeAt(node, 0)), "both")]!;
  const target = nodeAt(node, 1);
  symbol.alias = { params: [], type: typeOf(walk, new Sexp("ts-ref", [target], target.start, target.end)) };
  const value = typeOf(walk, new Sexp("ts-typeof", [target], target.start, target.end));
  if (value[0] === "typeof") walk.emit([Op.Copy, symbol.register, value[1], walk.line(node)]);
}

function exportNamed(walk: Walk, node: Sexp, exports: ExportFacts[], owner: string | null): void {
  const declaration = optionalAt(node, 0);
  const source = optionalAt(node, 1);
  const specifiers = listFrom(node, 2);
  if (declaration) {
    topDeclaration(walk, declaration, node, owner);
    for (const name of declaredNames(declaration)) exportName(walk, exports, name, name, node);
  } else if (source) {
    const index = walk.imports.add(textAt(source, 0), "export", node, areTypeOnly(node, specifiers));
    for (const specifier of specifiers) reexport(walk, exports, index, specifier);
  } else {
    for (const each of specifiers) exportName(walk, exports, nameOf(nodeAt(each, 1)), nameOf(nodeAt(each, 0)), each);
  }
}

export function declaredNames(declaration: Sexp): string[] {
  if (declaration.type === "var") return listFrom(declaration, 1).flatMap((each) => namesInPattern(nodeAt(each, 0)));
  const id = optionalAt(declaration, 0);
  return id?.type === "id" ? [nameOf(id)] : [];
}

function reexport(walk: Walk, exports: ExportFacts[], index: number, specifier: Sexp): void {
  const isNamed = specifier.type === "export-name";
  const name = nameOf(nodeAt(specifier, isNamed ? 1 : 0));
  const original = isNamed ? nameOf(nodeAt(specifier, 0)) : specifier.type === "export-namespace" ? "*" : "default";
  const symbol = walk.addSymbol(name);
  walk.imports.bind(symbol, index, original, specifier, isTypeOnly(specifier));
  exports.push({ name, symbol, line: walk.line(specifier) });
}

/** The symbol of a name that is declared at the top of the file or of a namespace around the walk. */
export function symbolNamed(walk: Walk, local: string): number | undefined {
  const binding = walk.scope.value(local);
  return binding && binding.symbol !== NO_SYMBOL ? binding.symbol : walk.scope.type(local);
}

export function exportName(walk: Walk, exports: ExportFacts[], name: string, local: string, node: Sexp): void {
  let symbol = symbolNamed(walk, local);
  // A `var` from a nested block has a register, and no symbol until it is exported.
  if (symbol === undefined && walk.scope.value(local))
    symbol = walk.addSymbol(local, walk.scope.value(local)!.register);
  if (symbol !== undefined) exports.push({ name, symbol, line: walk.line(node) });
}
