export { findDeadCode } from "./dead/analyse.js";
export type { DeadCodeOptions, DeadCodeReport, Finding } from "./dead/finding.js";
export { InputError } from "./errors.js";
