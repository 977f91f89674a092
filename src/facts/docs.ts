// Types in JSDoc comments, which serve JavaScript as annotations serve TypeScript.
import type { Sexp } from "../sexp/node.js";
import { textAt } from "../sexp/parts.js";
import type { Comment } from "../sexp/source.js";
import { type DocTag, nameIn, parseDocType, parseStatement, tagsOf } from "./doc-tags.js";
import { cast } from "./expressions.js";
import { NOTHING, Op, type Register } from "./instructions.js";
import { importDeclaration } from "./modules.js";
import { typeOf } from "./type-annotations.js";
import type { MemberFacts, TypeFacts } from "./types.js";
import type { Walk } from "./walk.js";

const TYPED_TAGS = new Set(
  "type param returns this extends implements satisfies template typedef property throws yields enum".split(" "),
);

export class Doc {
  private readonly tags: DocTag[];
  /** The tags whose types have not been walked. */
  private readonly unread: Set<DocTag>;
  private readonly types = new Map<DocTag, TypeFacts | undefined>();

  constructor(
    private readonly walk: Walk,
    comment: Comment,
  ) {
    this.tags = tagsOf(comment);
    this.unread = new Set(this.tags.filter((tag) => TYPED_TAGS.has(tag.tag)));
    walk.comments.unread.delete(comment);
    walk.openDocs.push(this);
  }

  typeOf(name: string): TypeFacts | undefined {
    return this.read(this.tags.find((tag) => tag.tag === name));
  }

  contracts(): TypeFacts[] {
    return this.all("implements").flatMap((tag) => [this.read(tag) ?? ["any"]]);
  }

  paramType(pattern: Sexp, index: number): TypeFacts | undefined {
    const params = this.all("param").filter((tag) => !nameIn(tag)?.includes("."));
    return this.read(pattern.type === "id" ? params.find((tag) => nameIn(tag) === textAt(pattern, 0)) : params[index]);
  }

  declareTemplates(): number[] | undefined {
    const { walk } = this;
    const symbols = this.all("template").flatMap((tag) => {
      const names = /^\[?([\w$]+(?:\s*,\s*[\w$]+)*)/.exec(tag.rest)?.[1]!.split(/\s*,\s*/) ?? [];
      const declared = names.map((name) => walk.declareSymbol(name, "type"));
      for (const symbol of declared) walk.symbols[symbol]!.typeParam = {};
      if (declared.length > 0) walk.symbols[declared[0]!]!.typeParam!.constraint = this.read(tag);
      return declared;
    });
    return symbols.length > 0 ? symbols : undefined;
  }

  /** Declares what `@typedef`, `@callback` and `@import` name. These are in scope, and exported, file-wide. */
  declareNames(): void {
    const { walk } = this;
    for (const tag of this.all("import")) {
      const statement = parseStatement(`import ${/^[^]*?from\s*(["']).*?\1/.exec(tag.rest)?.[0]}`);
      if (statement?.type === "import") this.at(tag, () => importDeclaration(walk, statement, "jsdoc"));
    }
    for (const [name, tag] of this.typeNames()) {
      walk.exports.push({ name, symbol: walk.declareSymbol(name, "type"), line: walk.source.lineAt(tag.offset) });
    }
  }

  defineNames(): void {
    const { walk } = this;
    for (const [name, tag] of this.typeNames()) {
      const symbol = walk.symbols[walk.scope.type(name)!]!;
      walk.enterScope();
      const params = this.declareTemplates() ?? [];
      const type = this.recordType(name, tag) ?? this.read(tag) ?? ["any"];
      if (!symbol.shapes && !symbol.from) symbol.alias = { params, type };
      walk.leaveScope();
    }
  }

  /** A type that nothing asked for still uses the names in it. */
  readRest(): void {
    for (const tag of this.unread) this.read(tag);
  }

  private typeNames(): [string, DocTag][] {
    const tags = [...this.all("typedef"), ...this.all("callback")];
    return tags.flatMap((tag) => (nameIn(tag) === undefined ? [] : [[nameIn(tag)!, tag]]));
  }

  /** `@typedef {object} Name` with the `@property` tags that follow it. */
  private recordType(name: string, tag: DocTag): TypeFacts | undefined {
    const members: MemberFacts[] = [];
    for (const next of this.tags.slice(this.tags.indexOf(tag) + 1)) {
      if (next.tag === "typedef" || next.tag === "callback") break;
      if (next.tag !== "property") continue;
      const member: MemberFacts = { name: nameIn(next) ?? "", form: "field", register: NOTHING };
      member.type = this.read(next) ?? ["any"];
      if (next.rest.startsWith("[") || next.type?.endsWith("=")) member.optional = true;
      members.push(member);
    }
    const line = this.walk.source.lineAt(tag.offset);
    return members.length > 0
      ? [
          "shape",
          this.walk.shapes.push({ kind: "interface", name, line, members }) - 1,
          this.all("template").length > 0,
        ]
      : undefined;
  }

  private all(name: string): DocTag[] {
    return this.tags.filter((tag) => tag.tag === name);
  }

  private read(tag: DocTag | undefined): TypeFacts | undefined {
    if (tag?.type === undefined) return undefined;
    if (this.unread.delete(tag))
      this.types.set(
        tag,
        this.at(tag, () => this.evaluate(tag.type!)),
      );
    return this.types.get(tag);
  }

  private evaluate(text: string): TypeFacts | undefined {
    const node = parseDocType(text);
    if (node) return typeOf(this.walk, node);
    for (const [name] of text.matchAll(/import\([^)]*\)[\w$.]*|[A-Za-z_$][\w$.]*/g)) {
      const piece = parseDocType(name);
      if (piece) typeOf(this.walk, piece);
    }
    return undefined;
  }

  private at<T>(tag: DocTag, work: () => T): T {
    const { walk } = this;
    const { docOffset, effects } = walk;
    walk.docOffset = tag.offset;
    walk.effects = undefined;
    const result = work();
    walk.docOffset = docOffset;
    walk.effects = effects;
    return result;
  }
}

export function docBefore(walk: Walk, offset: number): Doc | undefined {
  const { docs, unread } = walk.comments;
  const comment = docs.size > 0 && walk.docOffset === undefined ? docs.get(offset) : undefined;
  return comment && unread.has(comment) ? new Doc(walk, comment) : undefined;
}

export function castByDoc(walk: Walk, comment: Comment, value: Register, node: Sexp): Register {
  const doc = new Doc(walk, comment);
  const demanded = doc.typeOf("satisfies");
  if (demanded) cast(walk, value, demanded, node);
  return cast(walk, value, doc.typeOf("type") ?? ["any"], node);
}

/** Runs before the code is walked. The comments stay whatever is removed, so what they name is live. */
export function declareDocTypes(walk: Walk): void {
  const comments = [...walk.comments.unread].filter((comment) => /@(typedef|callback|import)\b/.test(comment.text));
  const docs = comments.map((comment) => new Doc(walk, comment));
  for (const doc of docs) doc.declareNames();
  for (const doc of docs) doc.defineNames();
  for (const [index, { from }] of walk.symbols.entries()) {
    const imported = from && walk.imports.all[from.import]!;
    if (imported?.kind === "jsdoc") walk.emit([Op.UseType, index, imported.line]);
  }
}

export function readRemainingDocs(walk: Walk): void {
  for (const comment of walk.comments.unread) new Doc(walk, comment);
  for (const doc of walk.openDocs) doc.readRest();
}
