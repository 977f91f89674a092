// Finds a definition in the file as it is now, and takes it out.
import type { Suspect } from "../../dead/analysis.js";
import type { DefinitionFacts } from "../../facts/types.js";
import type { Definition } from "../../program/program.js";
import { Refusal } from "../refusal.js";
import { isPure } from "../source/purity.js";
import type { Node } from "../source/tree.js";
import type { Draft } from "./draft.js";

/**
 * By its name and its place among those of the same name, never by the analysis's offsets: a hook may have formatted
 * the file since. `removed` has what earlier steps took.
 */
export function locate(draft: Draft, definition: Definition, removed: ReadonlySet<Definition>): Node[] {
  const isLeft = (each: Definition | undefined): boolean => !each || (!removed.has(each) && isLeft(each.parent));
  if (!isLeft(definition)) return [];
  const isNamesake = (facts: DefinitionFacts): boolean => sameName(facts, definition.facts);
  const expected = definition.file.definitions.filter((each) => isNamesake(each.facts) && isLeft(each));
  const found = draft.source.facts.definitions
    .filter(isNamesake)
    .map(({ ranges }) => ranges.map((range) => draft.source.nodeAt(range)))
    .filter(([first]) => !first || !(draft.isGone(first) || draft.fateOf(first)?.kind === "demote"));
  if (found.length !== expected.length) throw new Refusal("its file has changed since the analysis");
  const nodes = found[expected.indexOf(definition)]!;
  if (!nodes.every((node) => node !== undefined)) throw new Refusal("it cannot be cut out of the code around it");
  return nodes;
}

function sameName(a: DefinitionFacts, b: DefinitionFacts): boolean {
  return a.name === b.name && a.owner === b.owner && (a.kind === "type") === (b.kind === "type");
}

export function removePiece(draft: Draft, node: Node, { hasEffects }: Suspect): void {
  if (draft.isGone(node)) return;
  // Callers pass their arguments by place.
  if (node.type === "TSParameterProperty") return draft.decide(node, { kind: "demote" });
  if (draft.tree.parentOf(node)!.type === "ObjectPattern") {
    if (hasEffects) throw new Refusal("reading it may do something");
    return removeFromPattern(draft, node);
  }
  const value = evaluatedBy(node);
  if (!hasEffects || isPure(value)) return draft.cut(node);
  if (value === node || !draft.reduce(node, value!)) {
    throw new Refusal("its initialiser may do something, and cannot stand without it");
  }
}

/** The value that was taken apart is still evaluated, unless that plainly does nothing. */
export function removeFromPattern(draft: Draft, property: Node): void {
  const { tree } = draft;
  draft.cut(property);
  const declarator = tree.parentOf(tree.parentOf(property)!)!;
  if (declarator.type !== "VariableDeclarator" || !declarator.init) return;
  if (!tree.siblingsOf(property)!.every((sibling) => draft.isGone(sibling))) return;
  if (isPure(declarator.init)) draft.cut(declarator);
  else draft.reduce(declarator, declarator.init);
}

function evaluatedBy(node: Node): Node | null | undefined {
  if (node.type === "VariableDeclarator") return node.init;
  if (node.type === "ExportDefaultDeclaration") return node.declaration;
  if (node.type === "TSExportAssignment") return node.expression;
  const isAssignment = node.type === "ExpressionStatement" && node.expression.type === "AssignmentExpression";
  return isAssignment && "right" in node.expression ? node.expression.right : node;
}
