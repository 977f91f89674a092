import type { Sexp } from "../sexp/node.js";
import type { Register } from "./instructions.js";
import type { ImportFacts, ImportKind, ImportUse } from "./types.js";
import type { Walk } from "./walk.js";

interface ImportedName {
  readonly import: number;
  readonly name: string | null;
  readonly typeOnly: boolean;
  readonly offset: number;
  readonly origin: string | null;
  used: boolean;
  /** The use that was recorded last, and where it stands. Most uses only repeat it further down. */
  latest: { readonly origin: string | null; readonly member: string | undefined; readonly offset: number } | undefined;
}

/** A file's imports, and the first use that each top-level declaration makes of each imported name. */
export class ImportLog {
  readonly all: ImportFacts[] = [];
  private readonly uses = new Map<string, ImportUse>();
  private readonly bySymbol = new Map<number, ImportedName>();
  /** The registers that hold a module loaded in the middle of the code. */
  private readonly byRegister = new Map<Register, ImportedName>();
  /** The symbols of whole modules, by their registers. */
  private readonly namespaces = new Map<Register, number>();
  private readonly wholes: ImportedName[] = [];

  constructor(private readonly walk: Walk) {}

  add(specifier: string, kind: ImportKind, node: Sexp, typeOnly = false, globs?: string[]): number {
    const offset = this.walk.offsetOf(node);
    const { source, unit } = this.walk;
    const index = this.all.length;
    this.all.push({ specifier, globs, kind, typeOnly, line: source.lineAt(offset), column: source.columnAt(offset) });
    this.wholes.push({
      import: index,
      name: null,
      typeOnly,
      offset,
      origin: unit.origin,
      used: false,
      latest: undefined,
    });
    return index;
  }

  /** Makes a symbol stand for an export of an import. */
  bind(symbol: number, index: number, name: string, node: Sexp, typeOnly = false): void {
    const whole = this.wholes[index]!;
    whole.used = true;
    this.walk.symbols[symbol]!.from = { import: index, name };
    if (name === "*" || name === "=") this.namespaces.set(this.walk.symbols[symbol]!.register, symbol);
    this.bySymbol.set(symbol, {
      ...whole,
      name: name === "*" || name === "=" ? null : name,
      typeOnly: typeOnly || whole.typeOnly,
      offset: this.walk.offsetOf(node),
      used: false,
      latest: undefined,
    });
  }

  holdsModule(register: Register, index: number): void {
    this.byRegister.set(register, this.wholes[index]!);
  }

  noteAlias(register: Register, source: Register): void {
    const module = this.byRegister.get(source);
    if (module) this.byRegister.set(register, module);
  }

  noteRead(object: Register, name: string, node: Sexp): void {
    const module = this.byRegister.size > 0 ? this.byRegister.get(object) : undefined;
    if (module) this.record(module, this.walk.unit.origin, this.walk.offsetOf(node), name);
  }

  /** `const { a } = namespace`. */
  noteDestructured(object: Register, name: string, node: Sexp): void {
    const symbol = this.namespaces.get(object);
    if (symbol !== undefined) this.noteUse(symbol, node, name);
  }

  noteUse(symbol: number, node: Sexp, member?: string): void {
    const imported = this.bySymbol.get(symbol);
    if (imported) this.record(imported, this.walk.unit.origin, this.walk.offsetOf(node), member);
  }

  /** What was imported and never used is a dependency all the same, at the import. */
  finish(): ImportUse[] {
    for (const imported of [...this.wholes, ...this.bySymbol.values()]) {
      if (!imported.used) this.record(imported, imported.origin, imported.offset, undefined);
    }
    return [...this.uses.values()].sort((a, b) => a.line - b.line || a.column - b.column);
  }

  private record(imported: ImportedName, origin: string | null, offset: number, member: string | undefined): void {
    imported.used = true;
    const { name, typeOnly, latest } = imported;
    if (latest?.origin === origin && latest.member === member && latest.offset <= offset) return;
    imported.latest = { origin, member, offset };
    const key = `${imported.import} ${name} ${member} ${origin} ${typeOnly}`;
    const { source } = this.walk;
    const line = source.lineAt(offset);
    if ((this.uses.get(key)?.line ?? Infinity) <= line) return;
    this.uses.set(key, {
      import: imported.import,
      name,
      member,
      typeOnly,
      origin,
      line,
      column: source.columnAt(offset),
    });
  }
}
