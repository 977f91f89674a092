import type { Declaration, Mention } from "../source/names.js";
import { type SourceFile, wordsIn } from "../source/source-file.js";
import { contains, type Node, type Tree } from "../source/tree.js";
import { startWithComments } from "../text/comments.js";
import { type Fate, isInsideWhatGoes, render } from "../text/render.js";

const HOLDS_STATEMENTS = /^(Program|BlockStatement|StaticBlock|TSModuleBlock|SwitchCase)$/;

/** A file as it was read, and what has been decided for its nodes since. Its text is always printed from these two. */
export class Draft {
  /** The words in what has gone since the draft was copied. Only names among them can have lost a use or a declaration. */
  readonly touched = new Set<string>();
  readonly #fates: Map<Node, Fate>;
  readonly #decided: Node[] = [];

  constructor(
    readonly source: SourceFile,
    fates: ReadonlyMap<Node, Fate> = new Map(),
  ) {
    this.#fates = new Map(fates);
  }

  get tree(): Tree {
    return this.source.tree;
  }

  /** Goes up with every decision, from 0 for a fresh copy. */
  get version(): number {
    return this.#decided.length;
  }

  /** Whether anything in this part of the tree has been decided since the draft was copied. */
  hasChangedIn(scope: Node): boolean {
    return this.#decided.some((node) => contains(scope, node));
  }

  copy(): Draft {
    return new Draft(this.source, this.#fates);
  }

  toString(): string {
    return render(this.tree, this.#fates);
  }

  fateOf(node: Node): Fate | undefined {
    return this.#fates.get(node);
  }

  isGone(node: Node): boolean {
    const kind = this.#fates.get(node)?.kind;
    return kind === "cut" || kind === "reduce" || isInsideWhatGoes(this.tree, this.#fates, node);
  }

  /** Those inside the declaration itself do not count. */
  mentionsLeft(declaration: Declaration): Mention[] {
    const isOutside = ({ id }: Mention): boolean => !contains(declaration.node, id) && !this.isGone(id);
    return this.source.names.mentionsOf(declaration, isOutside);
  }

  /** For this node alone, whatever that leaves around it. */
  decide(node: Node, fate: Fate | undefined): void {
    if (fate) this.#fates.set(node, fate);
    else this.#fates.delete(node);
    this.#decided.push(node);
    const { tree } = this;
    const text = tree.text.slice(startWithComments(tree, node.start!, []), node.end!);
    for (const word of wordsIn(text)) this.touched.add(word);
  }

  /** Takes along the statement around the node, where nothing of that is left. */
  cut(node: Node): void {
    this.decide(node, { kind: "cut" });
    const parent = this.tree.parentOf(node)!;
    const isShell = /^(VariableDeclaration|Export(Named|Default)Declaration)$/.test(parent.type);
    if (isShell && (this.tree.siblingsOf(node) ?? []).every((sibling) => this.isGone(sibling))) this.cut(parent);
  }

  /** Leaves one expression of a statement or a declarator. False where an expression cannot stand in its place. */
  reduce(node: Node, kept: Node): boolean {
    const statement = this.#statementFor(node);
    if (!statement) return false;
    this.decide(node, undefined);
    this.decide(statement, { kind: "reduce", to: kept });
    return true;
  }

  #statementFor(node: Node): Node | undefined {
    const parent = this.tree.parentOf(node)!;
    if (HOLDS_STATEMENTS.test(parent.type)) return node;
    if (!/^(VariableDeclaration|ExportNamedDeclaration)$/.test(parent.type)) return undefined;
    const isAlone = (this.tree.siblingsOf(node) ?? []).every((sibling) => sibling === node || this.isGone(sibling));
    return isAlone ? this.#statementFor(parent) : undefined;
  }
}
