import type { Definition, Program } from "../program/program.js";
import type { DeadCodeReport, Finding } from "./finding.js";

/** A definition that is not live, whether the report has it or not. A dead class stands for its members. */
export interface Suspect {
  readonly finding: Finding;
  readonly definition: Definition;
  /** False when the paths, `--focus` or `--minimum` leave it out of the report. */
  readonly reported: boolean;
  /** The suspects that it needs in order to run or to type-check: it has to go before them. */
  readonly uses: readonly Suspect[];
  /** Evaluating it may do something, which has to stay when it goes. Such a finding is never sure. */
  readonly hasEffects: boolean;
}

export interface DeadCodeAnalysis {
  readonly report: DeadCodeReport;
  readonly warnings: readonly string[];
  readonly suspects: readonly Suspect[];
  readonly program: Program;
  /** Whether a manifest, a config, a convention or a string names the file, so that it has to exist. */
  isNamedByPath(file: string): boolean;
  /** Whether loading the file, or anything that it loads, may do something. */
  hasLoadEffects(file: string): boolean;
}
