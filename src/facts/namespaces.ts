import type { Sexp } from "../sexp/node.js";
import { hasTag, listFrom, nodeAt, optionalAt } from "../sexp/parts.js";
import { topStatement } from "./declarations.js";
import { hoistBlock, hoistVars } from "./hoisting.js";
import { Op } from "./instructions.js";
import { bindImports, declaredNames, exportName } from "./modules.js";
import { nameOf } from "./nodes.js";
import { Binding } from "./scope.js";
import type { ExportFacts, SymbolFacts } from "./types.js";
import type { Walk } from "./walk.js";

/** A TypeScript namespace: a small module inside a file. Also `declare global` and `declare module "…"`. */
export function namespace(walk: Walk, node: Sexp): void {
  const id = nodeAt(node, 0);
  const body = optionalAt(node, 1);
  const { augmenting, ambient } = walk;
  const augments = id.type !== "id" || hasTag(node, ":global");
  const index = augments ? walk.addSymbol(nameOf(id)) : walk.declareSymbol(nameOf(id), "both");
  const symbol = walk.symbols[index]!;
  const exports: ExportFacts[] = [];
  walk.emit([Op.Namespace, symbol.register, index]);

  walk.augmenting ||= augments;
  walk.ambient ||= augments || hasTag(node, ":declare");
  walk.enterScope();
  if (body) walkBody(walk, body, symbol, exports);
  walk.leaveScope();
  walk.augmenting = augmenting;
  walk.ambient = ambient;
  symbol.members = [...(symbol.members ?? []), ...exports.map(({ name, symbol }): [string, number] => [name, symbol])];
  // A file of `declare module "name"` is what an import of that name gets.
  if (id.type === "str" && ambient && walk.format === "script") walk.exports.push(...exports);
  if (hasTag(node, ":global")) walk.sharedNames.push(...exports.map((each) => each.symbol));
}

function walkBody(walk: Walk, body: Sexp, symbol: SymbolFacts, exports: ExportFacts[]): void {
  // What an earlier block of the same namespace exported is in scope.
  for (const [name, member] of symbol.members ?? []) {
    const binding = new Binding(walk.symbols[member]!.register, walk.depth);
    binding.symbol = member;
    walk.scope.values.set(name, binding);
    walk.scope.declareType(name, member);
  }
  const isDotted = body.type === "ts-namespace";
  const statements = isDotted ? [body] : listFrom(body, 0);
  hoistBlock(walk, statements, true);
  hoistVars(walk, body);
  bindImports(walk, statements);
  for (const statement of statements) {
    topStatement(walk, statement, exports, symbol.name);
    if (!isDotted && !walk.ambient) continue;
    for (const name of declaredNames(statement)) exportName(walk, exports, name, name, statement);
  }
}
