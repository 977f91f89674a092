// The names that each scope of a JavaScript tree declares. Every other name is a global.
import type { Sexp } from "../../sexp/node.js";
import { listFrom, nodeAt, optionalAt, textAt } from "../../sexp/parts.js";
import { children, walk } from "../../sexp/walk.js";

const FUNCTIONS = new Set(["function", "function-expr", "arrow", "method", "private-method", "object-method"]);

export const SCOPE_TYPES: readonly string[] = [
  ...FUNCTIONS,
  ...["program", "static-block", "block", "switch", "for", "for-in", "for-of", "catch", "class-expr"],
];

export function namesDeclaredBy(scope: Sexp): string[] {
  if (FUNCTIONS.has(scope.type)) {
    const ownName = scope.type === "function-expr" ? boundBy(optionalAt(scope, 0)) : [];
    const parameters = children(scope, "params").flatMap((list) => children(list).flatMap(boundBy));
    return ["arguments", ...ownName, ...parameters, ...hoistedIn(scope)];
  }
  if (scope.type === "catch" || scope.type === "class-expr") return boundBy(optionalAt(scope, 0));
  const statements =
    scope.type === "switch" ? listFrom(scope, 1).flatMap((each) => listFrom(each, 1)) : children(scope);
  const hoisted = scope.type === "program" || scope.type === "static-block" ? hoistedIn(scope) : [];
  return [...hoisted, ...statements.flatMap(declaredBy)];
}

function hoistedIn(scope: Sexp): string[] {
  const names: string[] = [];
  walk(scope, (node) => {
    if (node === scope) return undefined;
    if (node.type === "function" || (node.type === "var" && node.body[0] === "var")) names.push(...declaredBy(node));
    return FUNCTIONS.has(node.type) || node.type === "static-block" ? "skip" : undefined;
  });
  return names;
}

function declaredBy(statement: Sexp | undefined): string[] {
  switch (statement?.type) {
    case "var":
      return listFrom(statement, 1).flatMap((declarator) => boundBy(nodeAt(declarator, 0)));
    case "function":
    case "class":
      return boundBy(optionalAt(statement, 0));
    case "export":
    case "export-default":
      return declaredBy(optionalAt(statement, 0));
    case "import":
      return listFrom(statement, 1).flatMap((specifier) => boundBy(listFrom(specifier, 0).at(-1)));
    default:
      return [];
  }
}

function boundBy(pattern: Sexp | undefined): string[] {
  switch (pattern?.type) {
    case "id":
      return [textAt(pattern, 0)];
    case "prop":
      return boundBy(nodeAt(pattern, 1));
    case "default":
    case "rest":
      return boundBy(nodeAt(pattern, 0));
    case "object-pattern":
    case "array-pattern":
      return listFrom(pattern, 0).flatMap(boundBy);
    default:
      return [];
  }
}
