import { isName, nameOf, pathOf } from "../../facts/nodes.js";
import type { Sexp } from "../../sexp/node.js";
import { listFrom, nodeAt, optionalAt } from "../../sexp/parts.js";
import { bindingsOf } from "../../syntax/scopes.js";
import type { Origins } from "./origins.js";

/** The origin of what a module exports under a name. `=` is `module.exports` as a whole. */
export function exportIn(tree: Sexp, name: string, origins: Origins): Sexp | undefined {
  for (const statement of listFrom(tree, 0)) {
    const found = exportedBy(statement, name, origins);
    if (found) return found;
  }
  if (name === "=") return undefined;
  const whole = exportIn(tree, "=", origins);
  return name === "default" ? whole : origins.once(tree, () => origins.memberOf(whole, name));
}

function exportedBy(statement: Sexp, name: string, origins: Origins): Sexp | undefined {
  const first = optionalAt(statement, 0);
  const reexported = (specifier: Sexp, imported: string | undefined): Sexp | undefined => {
    const tree = origins.moduleAt(specifier);
    return tree && imported !== undefined ? origins.once(statement, () => exportIn(tree, imported, origins)) : tree;
  };
  switch (statement.type) {
    case "export-default":
      return name === "default" ? origins.of(first!) : undefined;
    case "ts-export-equals":
      return name === "=" ? origins.of(first!) : undefined;
    case "export-all":
      return name === "default" || name === "=" ? undefined : reexported(first!, name);
    case "export": {
      const declared = first && bindingsOf(statement).find((id) => isName(id, name));
      if (declared) return origins.of(declared);
      const specifier = listFrom(statement, 2).find((each) => nameOf(listFrom(each, 0).at(-1)!) === name);
      const from = optionalAt(statement, 1);
      if (!specifier || !from) return specifier && origins.of(nodeAt(specifier, 0));
      return reexported(from, specifier.type === "export-name" ? nameOf(nodeAt(specifier, 0)) : undefined);
    }
    case "expr":
    case "var": {
      const values = statement.type === "var" ? listFrom(statement, 1).map((each) => optionalAt(each, 1)) : [first];
      const assignment = values.find((value) => value?.type === "assign" && exportsAs(value).includes(name));
      return assignment && origins.of(assignment);
    }
    default:
      return undefined;
  }
}

/** For `module.exports = exports.a = …`, that is `=` and `a`. */
function exportsAs(assignment: Sexp): string[] {
  const found = /^(?:module\.exports|(?:module\.)?exports\.([^.]+))$/.exec(
    pathOf(nodeAt(assignment, 1))?.join(".") ?? "",
  );
  const value = nodeAt(assignment, 2);
  return [...(found ? [found[1] ?? "="] : []), ...(value.type === "assign" ? exportsAs(value) : [])];
}
