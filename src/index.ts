export { checkArchitecture } from "./arch/check.js";
export type { ArchitectureOptions } from "./arch/options.js";
export type { ArchitectureReport, Violation } from "./arch/result.js";
export type { ScriptDependency, ScriptMatch, ScriptProject } from "./arch/scripts/project.js";
export { findDeadCode } from "./dead/analyse.js";
export type { DeadCodeOptions, DeadCodeReport, Finding } from "./dead/finding.js";
export { InputError } from "./errors.js";
export { removeDeadCode } from "./remove/remove.js";
export {
  type KeptFinding,
  type RemovalOptions,
  type RemovalReport,
  type RemovalStep,
  RemovalStopped,
} from "./remove/types.js";
