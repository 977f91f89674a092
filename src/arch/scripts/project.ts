/** All that a script rule can see and do. Paths are relative to the application's root, with `/`. */
export interface ScriptProject {
  /** The source files of a module, or of the whole project; sorted. */
  files(module?: string): string[];
  /** Every direct use that a file makes of another file or of a package, within a module too. */
  dependencies(): ScriptDependency[];
  /** The matches of a code pattern, in a module or in the whole project. */
  search(pattern: string, module?: string): ScriptMatch[];
  /** Reports a violation. `line` is 1 unless it is given. */
  report(violation: { file: string; line?: number; column?: number | null; message: string }): void;
}

export interface ScriptDependency {
  /** The two modules. */
  from: string;
  to: string;
  file: string;
  line: number;
  /** The top-level declaration that makes the use; null for the file's own top level. */
  origin: string | null;
  /** A file, or a package's specifier. */
  target: string;
  /** Null for the target as a whole. */
  symbol: string | null;
  typeOnly: boolean;
}

export interface ScriptMatch {
  file: string;
  line: number;
  column: number;
  text: string;
  /** The code that each `$X` and `$$$X` stands for, under the name `X`. */
  captures: Record<string, string>;
}
