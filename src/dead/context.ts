import type { LinkedFile, Program } from "../program/program.js";
import type { Doubts } from "./doubts.js";
import type { Liveness } from "./liveness.js";

/** What each source of roots works with. */
export interface Context {
  readonly program: Program;
  readonly liveness: Liveness;
  readonly doubts: Doubts;
  /** The files whose code counts: all of them, or with `--production` those that are no tests. */
  readonly files: readonly LinkedFile[];
  /** The files that have to exist because something gives their path. */
  readonly namedByPath: Set<string>;
  readonly cwd: string;
  warn(sentence: string): void;
}
