import { transform } from "sucrase";
import type { Sexp } from "../sexp/node.js";
import { hasTag } from "../sexp/parts.js";
import { locationOf, walk } from "../sexp/walk.js";
import { parse } from "../syntax/parse.js";
import { ScriptError } from "./errors.js";

/** JavaScript in which everything stands on the line that it had. */
export function stripTypes(code: string, file: string): string {
  refuseNamespaces(parse(code, file));
  try {
    return transform(code, { transforms: ["typescript"], disableESTransforms: true }).code;
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number } };
    throw new ScriptError(`SyntaxError: ${message}`, { file, line: loc?.line ?? 1 });
  }
}

/** Sucrase would drop them, and the code in them, without a word. */
function refuseNamespaces(tree: Sexp): void {
  walk(tree, (node) => {
    if (node.type !== "ts-namespace") return undefined;
    if (hasTag(node, ":declare")) return "skip";
    throw new ScriptError("a script cannot have a namespace; use an object, or `declare` for types", locationOf(node));
  });
}
