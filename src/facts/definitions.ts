import type { Sexp } from "../sexp/node.js";
import { EffectLog } from "./effects.js";
import type { DefinitionFacts, DefinitionKind } from "./types.js";
import type { Walk } from "./walk.js";

export interface Naming {
  readonly name: string;
  readonly kind: DefinitionKind;
  readonly owner?: string | null;
  /** The statement around the node, where comments and `export` stand before it. */
  readonly statement?: Sexp;
  /** Default: the definition that is being walked. */
  readonly parent?: number;
}

/** Starts a definition with an empty unit. */
export function define(walk: Walk, node: Sexp, { name, kind, owner = null, statement = node, parent }: Naming): number {
  const { source, unit } = walk;
  const index = walk.definitions.length;
  const start = Math.min(node.start, statement.start);
  const definition: DefinitionFacts = {
    name,
    owner,
    kind,
    parent: parent ?? unit.definition,
    line: source.lineAt(start),
    endLine: source.lineAt(node.end - 1),
    column: source.columnAt(start),
    ranges: [[node.start, node.end]],
    unit: walk.addUnit(unit.origin ?? owner ?? name, index),
  };
  if (walk.comments.isKept(start)) definition.ignored = true;
  walk.definitions.push(definition);
  return index;
}

/** Adds an overload, the other half of an accessor, or another piece to a definition. */
export function extend(walk: Walk, index: number, node: Sexp, statement: Sexp = node): void {
  const definition = walk.definitions[index]!;
  const { text } = walk.source;
  const start = Math.min(node.start, statement.start);
  const lastEnd = definition.ranges.at(-1)![1];
  // The lines of a finding must hold nothing else, so they grow only over pieces that follow on at once.
  const followsOn = walk.source.lineAt(lastEnd - 1) === definition.endLine && isBlank(text.slice(lastEnd, start));
  if (followsOn) definition.endLine = walk.source.lineAt(node.end - 1);
  if (walk.comments.isKept(start)) definition.ignored = true;
  definition.ranges.push([node.start, node.end]);
}

function isBlank(gap: string): boolean {
  return /^[\s;,]*$/.test(gap.replace(/\/\*[^]*?\*\/|\/\/.*/g, ""));
}

/** Walks a piece of a definition: its code goes to the definition's unit, and what it does at once is noted. */
export function inDefinition<T>(walk: Walk, index: number, work: () => T): T {
  const definition = walk.definitions[index]!;
  const outer = walk.effects;
  const log = (walk.effects = new EffectLog());
  log.include(definition.effects);
  const result = walk.inUnit(definition.unit, work);
  walk.effects = outer;
  const effects = log.result();
  if (effects) definition.effects = effects;
  return result;
}
