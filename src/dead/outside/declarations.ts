// The names that a `.d.ts` file declares, imports and exports.
import { append } from "../../collections.js";
import { Sexp } from "../../sexp/node.js";
import { listFrom, nodeAt, optionalAt, textAt } from "../../sexp/parts.js";

export type Binding =
  | { readonly kind: "declaration"; readonly node: Sexp; readonly scope: Scope }
  | { readonly kind: "namespace"; readonly scope: Scope }
  /** Another name, of the scope or of the module that `specifier` names. */
  | { readonly kind: "alias"; readonly path: readonly string[]; readonly scope: Scope; readonly specifier?: string };

/** A file, a namespace or a `declare module` block. */
export class Scope {
  readonly locals = new Map<string, Binding[]>();
  /** Only what is exported by a list or as `default` or `=`: a declaration file may export any local name. */
  readonly exports = new Map<string, Binding[]>();
  readonly starExports: string[] = [];
  /** The `declare module "name"` blocks in it. */
  readonly modules = new Map<string, Scope>();

  constructor(
    readonly file: string,
    statements: readonly Sexp[],
    readonly outer?: Scope,
  ) {
    for (const statement of statements) this.read(statement);
  }

  private read(node: Sexp): void {
    switch (node.type) {
      case "import":
        return this.readImport(node);
      case "export":
        return this.readExport(node);
      case "export-all":
        return void this.starExports.push(nameOf(nodeAt(node, 0)));
      case "export-default":
      case "ts-export-equals":
        return this.readDefault(node.type === "export-default" ? "default" : "=", nodeAt(node, 0));
      case "ts-import-equals":
        return append(this.locals, nameOf(nodeAt(node, 0)), this.aliasOf(nodeAt(node, 1)));
      case "ts-namespace":
        return this.readNamespace(nodeAt(node, 0), optionalAt(node, 1));
      case "var":
        return listFrom(node, 1).forEach((declarator) => this.read(declarator));
      case "class":
      case "declarator":
      case "ts-alias":
      case "ts-declare-function":
      case "ts-interface":
        return append(this.locals, nameOf(nodeAt(node, 0)), { kind: "declaration", node, scope: this });
    }
  }

  private readImport(node: Sexp): void {
    const specifier = nameOf(nodeAt(node, 0));
    for (const entry of listFrom(node, 1)) {
      const isNamed = entry.type === "import-name";
      const path = [isNamed ? nameOf(nodeAt(entry, 0)) : entry.type === "import-default" ? "default" : "*"];
      append(this.locals, nameOf(nodeAt(entry, isNamed ? 1 : 0)), { kind: "alias", path, scope: this, specifier });
    }
  }

  private readExport(node: Sexp): void {
    const [declaration, source] = [optionalAt(node, 0), optionalAt(node, 1)];
    if (declaration) this.read(declaration);
    for (const entry of listFrom(node, 2)) {
      const isNamed = entry.type === "export-name";
      const path = [isNamed ? nameOf(nodeAt(entry, 0)) : "*"];
      const specifier = source && nameOf(source);
      append(this.exports, nameOf(nodeAt(entry, isNamed ? 1 : 0)), { kind: "alias", path, scope: this, specifier });
    }
  }

  private readDefault(name: string, value: Sexp): void {
    const isDeclaration = ["class", "ts-interface", "ts-declare-function"].includes(value.type);
    const id = isDeclaration ? optionalAt(value, 0) : value;
    if (id && isDeclaration) this.read(value);
    append(this.exports, name, id ? this.aliasOf(id) : { kind: "declaration", node: value, scope: this });
  }

  private readNamespace(id: Sexp, body: Sexp | undefined): void {
    const statements = body?.type === "ts-namespace" ? [body] : body ? listFrom(body, 0) : [];
    const scope = new Scope(this.file, statements, this);
    if (id.type === "str") this.modules.set(nameOf(id), scope);
    else append(this.locals, nameOf(id), { kind: "namespace", scope });
  }

  private aliasOf(node: Sexp): Binding {
    return node.type === "ts-require"
      ? { kind: "alias", path: ["="], scope: this, specifier: nameOf(nodeAt(node, 0)) }
      : { kind: "alias", path: pathOf(node), scope: this };
  }
}

/** Of an identifier or a string. */
export function nameOf(node: Sexp): string {
  return node.body[0] instanceof Sexp ? "" : String(textAt(node, 0));
}

/** `a.b.c` as its names. What is no name gives one that nothing declares. */
export function pathOf(node: Sexp): string[] {
  if (node.type === "member" || node.type === "ts-qualified")
    return [...pathOf(nodeAt(node, 0)), nameOf(nodeAt(node, 1))];
  return [node.type === "id" ? nameOf(node) : ""];
}
