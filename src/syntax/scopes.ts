// The values that each scope declares, for the tools that work on one tree at a time.
import type { Sexp } from "../sexp/node.js";
import { listFrom, nodeAt, optionalAt } from "../sexp/parts.js";
import { children, walk } from "../sexp/walk.js";

export const FUNCTION_TYPES: ReadonlySet<string> = new Set([
  "function",
  "function-expr",
  "arrow",
  "method",
  "private-method",
  "object-method",
]);

export const SCOPE_TYPES: readonly string[] = [
  ...FUNCTION_TYPES,
  ...["program", "static-block", "block", "switch", "for", "for-in", "for-of", "catch", "class-expr"],
];

/** The `id` nodes that declare the scope's names. */
export function bindingsOf(scope: Sexp): Sexp[] {
  if (FUNCTION_TYPES.has(scope.type)) {
    const ownName = scope.type === "function-expr" ? boundBy(optionalAt(scope, 0)) : [];
    const parameters = children(scope, "params").flatMap((list) => children(list).flatMap(boundBy));
    return [...ownName, ...parameters, ...hoistedIn(scope)];
  }
  if (scope.type === "catch" || scope.type === "class-expr") return boundBy(optionalAt(scope, 0));
  const statements =
    scope.type === "switch" ? listFrom(scope, 1).flatMap((each) => listFrom(each, 1)) : children(scope);
  const hoisted = scope.type === "program" || scope.type === "static-block" ? hoistedIn(scope) : [];
  return [...hoisted, ...statements.flatMap(declaredBy)];
}

function hoistedIn(scope: Sexp): Sexp[] {
  const names: Sexp[] = [];
  walk(scope, (node) => {
    if (node === scope) return undefined;
    if (node.type === "function" || (node.type === "var" && node.body[0] === "var")) names.push(...declaredBy(node));
    return FUNCTION_TYPES.has(node.type) || node.type === "static-block" ? "skip" : undefined;
  });
  return names;
}

function declaredBy(statement: Sexp | undefined): Sexp[] {
  switch (statement?.type) {
    case "var":
      return listFrom(statement, 1).flatMap((declarator) => boundBy(nodeAt(declarator, 0)));
    case "function":
    case "class":
    case "ts-enum":
    case "ts-import-equals":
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

function boundBy(pattern: Sexp | undefined): Sexp[] {
  switch (pattern?.type) {
    case "id":
      return [pattern];
    case "prop":
      return boundBy(nodeAt(pattern, 1));
    case "default":
    case "rest":
    case "ts-parameter-property":
      return boundBy(nodeAt(pattern, 0));
    case "object-pattern":
    case "array-pattern":
      return listFrom(pattern, 0).flatMap(boundBy);
    default:
      return [];
  }
}
