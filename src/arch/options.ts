import type { LoadOptions } from "../project/types.js";
import type { Limits } from "../sandbox/limits.js";

export interface ArchitectureOptions extends LoadOptions {
  /** What relative paths start from. Default: the process's working folder. */
  readonly cwd?: string;
  /** The spec. Default: `architecture.yml`, in the working folder or else in the root. */
  readonly archDefFile?: string;
  /** The folder that is checked, and that the paths of the spec and of the report start from. Default: `.`. */
  readonly appRootPath?: string;
  /** A git commit. Only the violations in files that differ from it are reported. */
  readonly changedSince?: string;
  readonly scriptLimits?: Partial<Limits>;
}
