import type { TSModuleDeclaration } from "@babel/types";
import { append, groupBy } from "../../collections.js";
import { extractFacts } from "../../facts/extract.js";
import type { OpenFacts, Range } from "../../facts/types.js";
import { parse } from "../../syntax/parse.js";
import { type Links, linksOf } from "./links.js";
import { Names } from "./names.js";
import { nameOf, type Node, Tree } from "./tree.js";

export function wordsIn(text: string): string[] {
  return text.match(/[\p{ID_Start}$_][\p{ID_Continue}$]*/gu) ?? [];
}

/** All that removal knows of one text. It is worked out once, however many steps edit the file. */
export class SourceFile {
  readonly tree: Tree;
  readonly names: Names;
  readonly links: Links;
  readonly jsx: Node[] = [];
  readonly namespaces: TSModuleDeclaration[] = [];
  readonly #listed = new Map<number, Node[]>();
  #facts: OpenFacts | undefined;
  #defining: ReadonlySet<number> | undefined;
  #accesses: ReadonlyMap<string | undefined, Node[]> | undefined;
  #markupWords: ReadonlySet<string> | undefined;

  constructor(file: string, text: string) {
    const tree = (this.tree = new Tree(file, text));
    this.names = new Names(tree);
    this.links = linksOf(tree);
    for (const [node, { parent, key }] of tree.nodes) {
      if (node.type === "JSXElement" || node.type === "JSXFragment") this.jsx.push(node);
      if (node.type === "TSModuleDeclaration" && node.body && !node.declare) this.namespaces.push(node);
      const isPiece =
        tree.siblingsOf(node) !== undefined || (key === "declaration" && parent.type.startsWith("Export"));
      if (isPiece) append(this.#listed, node.start!, node);
    }
  }

  get facts(): OpenFacts {
    return (this.#facts ??= extractFacts(parse(this.tree.text, this.tree.file)));
  }

  /** The outermost statement, member or element that starts here, and ends where asked. */
  nodeAt([start, end]: Range | [start: number]): Node | undefined {
    return this.#listed.get(start)?.find((node) => end === undefined || node.end === end);
  }

  /** A definition is the analysis's to judge. A function that a factory only hands out as a member is none. */
  isDefinition(node: Node): boolean {
    this.#defining ??= new Set(this.facts.definitions.map(({ ranges }) => ranges[0]![0]));
    return this.#defining.has(node.start!);
  }

  /** Where a member of this name is taken from any value: `a.name`, `a["name"]`, `{ name } = a`. */
  accessesOf(name: string): Node[] {
    const { tree } = this;
    this.#accesses ??= groupBy(tree.nodes.keys(), (node) => {
      const isAccess = node.type.endsWith("MemberExpression") || tree.parentOf(node)!.type === "ObjectPattern";
      const key = "property" in node ? node.property : "key" in node ? node.key : undefined;
      return isAccess && key ? (nameOf(key) ?? tree.textOf(key)) : undefined;
    });
    return this.#accesses.get(name) ?? [];
  }

  /** Whether the markup of a component may mean this name. */
  isInMarkup(name: string): boolean {
    const { text, code, isComponent } = this.tree;
    if (!isComponent) return false;
    this.#markupWords ??= new Set([
      ...wordsIn(text.replace(/[^]/g, (character, at: number) => (character === code[at] ? " " : character))),
      ...(this.facts.template?.mentions.map(({ path }) => path[0]!) ?? []),
    ]);
    return this.#markupWords.has(name) || this.#markupWords.has(`$${name}`);
  }
}
