import type { Draft } from "./draft.js";
import type { CompilerOptions } from "./usage.js";

/** One file in the course of one step. */
export interface FileEdit {
  readonly file: string;
  /** As it was before the step. */
  readonly base: Draft;
  readonly draft: Draft;
  readonly options: CompilerOptions;
  /** Code has gone that the analysis took for live, so what it used may be dead now. */
  lostLocals: boolean;
}
