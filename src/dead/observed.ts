// What is reachable, but absent from the records of real runs.
import { InputError } from "../errors.js";
import { bare } from "../facts/nodes.js";
import { SourceIndex } from "../facts/source-index.js";
import type { DefinitionFacts } from "../facts/types.js";
import type { Definition, LinkedFile } from "../program/program.js";
import { readText } from "../project/text.js";
import type { Sexp } from "../sexp/node.js";
import { nodeAt } from "../sexp/parts.js";
import { parse } from "../syntax/parse.js";
import type { Context } from "./context.js";
import { type DefinitionFinder, readWhitelists } from "./whitelist.js";

/** The definitions that could have been seen to run, and that neither the lists nor the user's own word vouch for. */
export function neverRan(
  context: Context,
  finder: DefinitionFinder,
  lists: readonly string[],
  kept: readonly Definition[],
): Definition[] {
  const vouchedFor = new Set<Definition>();
  for (const definition of [...lists.flatMap((list) => definitionsIn(list, context, finder)), ...kept]) {
    for (let each: Definition | undefined = definition; each; each = each.parent) vouchedFor.add(each);
  }
  const isAbsent = (each: Definition): boolean =>
    !vouchedFor.has(each) && !each.facts.ignored && !each.parent?.facts.ignored;
  return context.files.flatMap((file) => {
    const absent = file.definitions.filter(isAbsent);
    if (absent.length === 0 || context.program.project.isGenerated(file.path)) return [];
    const runnable = runnableIn(file);
    return absent.filter(({ facts }) => runnable.has(facts));
  });
}

function definitionsIn(list: string, { cwd, warn }: Context, finder: DefinitionFinder): Definition[] {
  const entries = readWhitelists([list], cwd);
  const found = entries.map((entry) => finder.find(entry));
  const unmatched = entries.filter((_, index) => found[index]!.length === 0);
  // With a list of another project, or an empty one, everything would be said never to have run.
  if (unmatched.length === entries.length) {
    throw new InputError(
      `${list} names no definition of this project; make it with dead-code-whitelist, in this folder`,
    );
  }
  const [first] = unmatched;
  if (first)
    warn(`${first.place}: ${first.text} matches no definition (${unmatched.length} in all); record the run again`);
  return found.flat();
}

/**
 * Only a function can be seen to run. So types, enums, abstract methods and plain values are left out, and so is a
 * class: it needs no code of its own in order to be used.
 */
function runnableIn({ path, facts }: LinkedFile): Set<DefinitionFacts> {
  const index = new SourceIndex(parse(readText(path), path), facts.definitions);
  const runnable = new Set<DefinitionFacts>();
  for (const { node } of index.functions) {
    const definition = index.definitionAround(node);
    if (!definition) continue;
    const holdsValue = definition.kind === "variable" || definition.kind === "property";
    if (holdsValue ? isValueOf(definition, node, index) : /^(function|method|accessor)$/.test(definition.kind)) {
      runnable.add(definition);
    }
  }
  return runnable;
}

/** Whether a variable or field holds this function, as it is or in wrappers: `show = catchErrors(() => …)`. */
function isValueOf(definition: DefinitionFacts, node: Sexp, index: SourceIndex): boolean {
  const outer = index.parentOf(node)!;
  const isWrapper = bare(outer) !== outer || (outer.type === "call" && nodeAt(outer, 0).type === "id");
  if (isWrapper) return isValueOf(definition, outer, index);
  return (
    /^(declarator|assign|field|private-field|prop)$/.test(outer.type) &&
    definition.ranges.some(([start]) => start === outer.start)
  );
}
