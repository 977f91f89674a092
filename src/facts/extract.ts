import { Sexp } from "../sexp/node.js";
import { hasTag, listFrom, optionalAt } from "../sexp/parts.js";
import { templateOf } from "../syntax/components.js";
import { EXEMPTION_MARK } from "./comments.js";
import { bindRequires } from "./commonjs.js";
import { topStatement } from "./declarations.js";
import { declareDocTypes, readRemainingDocs } from "./docs.js";
import { EffectLog } from "./effects.js";
import { hoistBlock, hoistVars } from "./hoisting.js";
import { bindImports, declaredNames, exportName } from "./modules.js";
import { NO_SYMBOL } from "./scope.js";
import type { OpenFacts, OpenUnit } from "./types.js";
import { Walk } from "./walk.js";

const MODULE_SYNTAX = /^(import|export|ts-export-equals)/;
const NO_CODE =
  /^(import|export-all|directive|empty|id|ts-(import-equals|interface|alias|declare-function|export-as)|flow-(?!enum))/;

/** All that the analyzers need of one file, from one walk over its tree. */
export function extractFacts(tree: Sexp): OpenFacts {
  const source = tree.source!;
  const walk = new Walk(source);
  const statements = listFrom(tree, 0);
  const template = templateOf(source.text, source.file);
  const isModule = /\.m[jt]s$/.test(source.file) || statements.some((each) => MODULE_SYNTAX.test(each.type));
  if (template || isModule) walk.format = "module";
  else if (/\.c[jt]s$/.test(source.file)) walk.format = "commonjs";

  hoistBlock(walk, statements, true);
  hoistVars(walk, tree);
  bindImports(walk, statements);
  bindRequires(walk, statements);
  addReferences(walk);
  declareDocTypes(walk);
  const effects = (walk.effects = new EffectLog());
  for (const statement of statements) topStatement(walk, statement, walk.exports, null);
  readRemainingDocs(walk);
  walk.units[0]!.strings.push(...walk.comments.environments);
  if (walk.ambient) exportEverything(walk, statements);

  return {
    format: walk.format,
    definitions: walk.definitions,
    units: walk.units.map(withoutRepeats),
    topLevel: topLevelSymbols(walk),
    globals: walk.sharedNames,
    symbols: walk.symbols,
    imports: walk.imports.all,
    importUses: walk.imports.finish(),
    exports: walk.exports,
    starExports: walk.starExports,
    shapes: walk.shapes,
    functions: walk.functions,
    registerCount: walk.registerCount,
    annotations: walk.annotations,
    hasCode: !walk.ambient && (template !== undefined || statements.some((each) => isCode(walk, each))),
    hasStatements: template !== undefined || effects.result() !== false,
    typed: walk.typed,
    hasExemptions: source.comments.some(({ text }) => text.includes(EXEMPTION_MARK)),
    template,
    componentSelf: walk.componentSelf,
  };
}

function withoutRepeats(unit: OpenUnit): OpenUnit {
  return unit.strings.length > 1 ? { ...unit, strings: [...new Set(unit.strings)] } : unit;
}

function addReferences(walk: Walk): void {
  for (const { block, text, start, end } of walk.source.comments) {
    const path = block || text[0] !== "/" ? undefined : /^\/\s*<reference\s+path\s*=\s*["'](.+?)["']/.exec(text)?.[1];
    if (path === undefined) continue;
    walk.imports.add(
      /^\.{0,2}\//.test(path) ? path : `./${path}`,
      "reference",
      new Sexp("comment", [], start, end),
      true,
    );
  }
}

/** A declaration file exports what it declares, with or without `export`. */
function exportEverything(walk: Walk, statements: readonly Sexp[]): void {
  for (const statement of statements) {
    if (MODULE_SYNTAX.test(statement.type)) continue;
    for (const name of declaredNames(statement)) exportName(walk, walk.exports, name, name, statement);
  }
}

function topLevelSymbols(walk: Walk): number[] {
  const values = [...walk.topScope.values].map(([name, { symbol, register }]) =>
    symbol === NO_SYMBOL ? walk.addSymbol(name, register) : symbol,
  );
  return [...new Set([...values, ...walk.topScope.ownTypes()])];
}

function isCode(walk: Walk, statement: Sexp): boolean {
  if (statement.type === "export" || statement.type === "export-default") {
    const declaration = optionalAt(statement, 0);
    return declaration !== undefined && isCode(walk, declaration);
  }
  if (statement.type === "var" && listFrom(statement, 1).every((each) => walk.boundImports.has(each))) return false;
  if (statement.type === "ts-namespace") {
    const body = optionalAt(statement, 1);
    const inner = body?.type === "ts-namespace-body" ? listFrom(body, 0) : [];
    if (!inner.some((each) => isCode(walk, each)) && body?.type !== "ts-namespace") return false;
  }
  return !NO_CODE.test(statement.type) && !hasTag(statement, ":declare") && !walk.reexports.has(statement);
}
