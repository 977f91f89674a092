import type { Rule } from "../rules/rule.js";
import type { Severity } from "../result.js";
import type { Faults } from "./faults.js";
import type { Word } from "./yaml.js";

/** What no module claims. */
export const UNKNOWN = "unknown";
/** In a pattern of `files`, it makes one module for each folder that it stands for. */
export const PLACEHOLDER = "<name>";

/** A spec with its short forms, sentences and phrases reduced to rules. */
export interface Spec {
  /** As the user names it. */
  readonly file: string;
  readonly exclude: readonly string[];
  readonly modules: readonly ModuleSpec[];
  readonly rules: readonly StatedRule[];
  /** Each `feature:cart` that a rule names. Only the project can tell whether there is one. */
  readonly instanceNames: readonly Word[];
  readonly faults: Faults;
}

export interface ModuleSpec {
  readonly name: string;
  readonly line: number;
  readonly files: readonly string[];
  readonly packages: readonly string[];
  readonly ignoreTypes: boolean;
  readonly indirect: boolean;
}

/** A rule, and what the spec may say of any rule. */
export interface StatedRule extends Rule {
  readonly line: number;
  readonly because: string | null;
  readonly severity: Severity;
  readonly except: readonly Word[];
  /** The team's own phrase that it came from. */
  readonly phrase: string | undefined;
}
