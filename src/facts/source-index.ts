// The functions of one source, and the definitions that they are part of: what a record of a run is read against.
import type { Sexp } from "../sexp/node.js";
import { hasTag, nodeAt, optionalAt } from "../sexp/parts.js";
import type { Source } from "../sexp/source.js";
import { walk } from "../sexp/walk.js";
import { FUNCTION_TYPES } from "../syntax/scopes.js";
import { bare, keyOf, nameOf, propertyOf } from "./nodes.js";
import type { DefinitionFacts } from "./types.js";

export interface SourceFunction {
  readonly node: Sexp;
  /** Where what declares it starts, `export` or a variable's name included: tools point anywhere from here to the body. */
  readonly start: number;
  readonly bodyStart: number;
  /** What tools may call it. */
  readonly names: readonly string[];
}

/** What a function is declared through, and takes its name from. */
const DECLARING = /^(declarator|var|prop|field|private-field|assign|export|export-default)$/;

export class SourceIndex {
  readonly source: Source;
  /** In the order of the text. */
  readonly functions: SourceFunction[] = [];
  readonly classes: Sexp[] = [];
  private readonly parents = new Map<Sexp, Sexp>();
  private readonly byRange = new Map<string, DefinitionFacts>();

  constructor(
    readonly tree: Sexp,
    definitions: readonly DefinitionFacts[],
  ) {
    this.source = tree.source!;
    for (const definition of definitions)
      for (const range of definition.ranges) this.byRange.set(range.join(), definition);
    walk(this.tree, (node, parent) => {
      if (parent) this.parents.set(node, parent);
      if (FUNCTION_TYPES.has(node.type)) this.functions.push(this.describe(node));
      else if (node.type === "class" || node.type === "class-expr") this.classes.push(node);
    });
  }

  parentOf(node: Sexp): Sexp | undefined {
    return this.parents.get(node);
  }

  /** The innermost definition that a node is, or is part of. */
  definitionAround(node: Sexp): DefinitionFacts | undefined {
    for (let outer: Sexp | undefined = node; outer && outer !== this.tree; outer = this.parents.get(outer)) {
      const definition = this.byRange.get(`${outer.start},${outer.end}`);
      if (definition) return definition;
    }
    return undefined;
  }

  private describe(node: Sexp): SourceFunction {
    const names = namesOf(node);
    let outermost = node;
    for (let outer = this.parents.get(node); outer; outer = this.parents.get(outer)) {
      const leads = outer.type !== "var" || outer.body[1] === outermost;
      if (!leads || (!DECLARING.test(outer.type) && bare(outer) === outer)) break;
      names.push(...namesOf((outermost = outer)));
    }
    if (names.includes("constructor")) {
      const owner = this.parents.get(this.parents.get(node)!)!;
      names.push(...namesOf(owner), ...namesOf(this.parents.get(owner) ?? owner));
    }
    return { node, start: outermost.start, bodyStart: nodeAt(node, node.type === "arrow" ? 1 : 2).start, names };
  }
}

function namesOf(node: Sexp): string[] {
  switch (node.type) {
    case "function":
    case "function-expr":
    case "class":
    case "class-expr":
    case "declarator":
      return optionalAt(node, 0)?.type === "id" ? [nameOf(nodeAt(node, 0))] : [];
    case "assign": {
      const target = nodeAt(node, 1);
      const name = target.type === "member" ? propertyOf(target) : target.type === "id" ? nameOf(target) : undefined;
      return name === undefined ? [] : [name];
    }
    case "export-default":
      return ["default"];
    default:
      return /(method|field|prop)$/.test(node.type) && !hasTag(node, ":computed") ? [keyOf(node)!] : [];
  }
}
