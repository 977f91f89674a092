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
  /** Whether the file's own top level may do something, its imports left aside. */
  hasOwnLoadEffects(file: string): boolean;
  /** One for each definition of that name, which is written as in a whitelist. */
  explain(name: string): Explanation[];
}

export interface Explanation extends Pick<Finding, "owner" | "name" | "kind" | "file" | "line"> {
  readonly status: "live" | "unsure" | "dead";
  /** For a live definition: why the start of the chain is a root. */
  readonly reason: string;
  /** The chain of uses that leads to it, from the root. For a dead definition: its uses, all in dead code. */
  readonly steps: readonly ExplainedStep[];
}

export interface ExplainedStep {
  /** Null for a root or a file's top level. */
  readonly user: string | null;
  readonly used: string;
  readonly file: string;
  readonly line: number;
}
