import type { DefinitionFacts, FileFacts, SymbolFacts } from "../facts/types.js";
import type { Project, Resolution, SkippedFile } from "../project/types.js";
import type { Step } from "./dependency.js";

/** The facts of all files, with their imports resolved. */
export interface Program {
  readonly project: Project;
  /** By absolute path, sorted. */
  readonly files: ReadonlyMap<string, LinkedFile>;
  readonly skipped: readonly SkippedFile[];
  /** Follows an export of a file through every re-export. Undefined when no such export is in sight. */
  resolveExport(file: LinkedFile, name: string): Target | undefined;
  /** The same for a symbol of the file, which may be an import. */
  resolveSymbol(file: LinkedFile, symbol: SymbolFacts): Target | undefined;
  /** A member of a module, a namespace or a package. */
  resolveMember(target: Target, name: string): Target | undefined;
  /** What `module.exports` or `export =` is set to. `via` starts with that statement if it only passes an import on. */
  assignedWhole(file: LinkedFile): Target | undefined;
  /** Those that `export *` brings in too. */
  exportNames(file: LinkedFile): string[];
}

export interface LinkedFile {
  readonly path: string;
  readonly facts: FileFacts;
  /** What each of `facts.imports` names. A glob names many. */
  readonly resolutions: readonly (readonly Resolution[])[];
  /** One for each of `facts.definitions`. */
  readonly definitions: readonly Definition[];
}

export interface Definition {
  readonly file: LinkedFile;
  readonly facts: DefinitionFacts;
  readonly parent: Definition | undefined;
}

/** What a name means in the end. `via` has the re-exports on the way. */
export type Target = { readonly via: readonly Step[] } & (
  | { readonly kind: "symbol"; readonly file: LinkedFile; readonly symbol: SymbolFacts }
  /** A file as a whole (`*`, `=`), or a member of its `module.exports` that only inference can find. */
  | { readonly kind: "module"; readonly file: LinkedFile; readonly name: string }
  /** Of a package, an asset, a skipped file or an import that resolves to nothing. */
  | { readonly kind: "outside"; readonly resolution: Resolution; readonly name: string }
);
