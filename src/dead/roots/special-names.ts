// Definitions that are used in a way that following names does not show.
import { rootSite } from "../../program/flow/file-state.js";
import { isIndexName } from "../../program/flow/lookup.js";
import type { Definition, LinkedFile } from "../../program/program.js";
import type { Context } from "../context.js";

/** `_assertSameKeys` is there for the type checker, and a `safelist` for Tailwind. */
const READ_BY_TOOL = /^_.*(check|assert|exhaust|ensure|verify)|safelist$/i;
const FOR_TOOL = "its name says that it is there for a tool to read";
const INDEXED = "a number or a boolean that is used as a key may be its name";

export function keepSpecialNames(context: Context): void {
  for (const file of context.files) {
    const { symbols, exports } = file.facts;
    // One name may be a value from one place and a type from another, and is followed to only one of them.
    for (const [index, { from, value, type }] of symbols.entries()) {
      if (from && (value ?? type) !== undefined) keep(context, file, index, "it shares its name with an import");
    }
    for (const definition of file.definitions) {
      const isLink = definition.facts.name === "constructor" && definition.facts.owner !== null;
      if (isLink) context.liveness.use(definition, rootSite("the language takes it for its object's class"));
      const isForTool = /^(variable|type)$/.test(definition.facts.kind) && READ_BY_TOOL.test(definition.facts.name);
      if (isForTool) context.liveness.doubt(definition, FOR_TOOL, rootSite(FOR_TOOL));
      if (isIndexed(definition)) context.liveness.doubt(definition, INDEXED, rootSite(INDEXED));
    }
    const seen = new Map<string, number>();
    for (const { name, symbol } of exports) {
      const other = seen.get(name) ?? symbol;
      seen.set(name, symbol);
      if (other !== symbol) for (const each of [other, symbol]) keep(context, file, each, "two exports share its name");
      if (name === "__esModule") keep(context, file, symbol, "whatever imports its file reads it");
    }
  }
}

/** `x[i]` is everywhere, and so casts no doubt on an `x` that is unknown or hides behind a type. */
function isIndexed({ facts: { name, owner } }: Definition): boolean {
  return isIndexName(name) && (owner !== null || !/^[a-z]/i.test(name));
}

function keep({ program, liveness }: Context, linked: LinkedFile, index: number, reason: string): void {
  const { solver } = liveness;
  const symbol = linked.facts.symbols[index]!;
  const site = rootSite(reason, solver.file(linked), 1);
  const isDeclared = (symbol.value ?? symbol.type) !== undefined;
  const target = isDeclared
    ? ({ kind: "symbol", file: linked, symbol, via: [] } as const)
    : program.resolveSymbol(linked, symbol);
  if (target) solver.lose(solver.symbols.use(target, site, "both"), site);
}
