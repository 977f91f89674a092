import type { ImportKind } from "../facts/types.js";
import type { Resolution } from "../project/types.js";

export interface Step {
  readonly file: string;
  readonly line: number;
}

/** The first use that one top-level declaration makes of one symbol of another file or package. Paths are absolute. */
export interface Dependency {
  readonly file: string;
  /** The top-level declaration that makes the use; null for the file's own top level. */
  readonly origin: string | null;
  readonly line: number;
  readonly column: number;
  /** Null when the file is loaded with no name taken from it, or is used as a whole. */
  readonly symbol: string | null;
  readonly typeOnly: boolean;
  /** What the import names. */
  readonly target: Resolution;
  readonly specifier: string;
  readonly kind: ImportKind;
  /** The first line of the import. */
  readonly importLine: number;
  /** Where re-exports lead, when `target` does not define the symbol itself. `via` has the re-exports. */
  readonly definedIn?: { readonly target: Resolution; readonly symbol: string | null; readonly via: readonly Step[] };
}

/** The first use that a top-level declaration makes of a member of another file's class, however the value came to it. */
export interface ValueUse {
  readonly file: string;
  readonly origin: string | null;
  readonly line: number;
  readonly className: string;
  readonly classFile: string;
  /** The files of the classes in its lineage that declare the member, nearest first. */
  readonly declaredIn: readonly string[];
  /** From where the value is made or declared, through parameters, fields and returns. Never empty. */
  readonly via: readonly Step[];
}
