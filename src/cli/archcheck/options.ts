// What `archcheck` and its sub-commands all take.
import type { ArchitectureOptions } from "../../arch/options.js";
import type { CliCommand } from "../command.js";
import type { Io } from "../io.js";
import { addCacheOptions, type CacheFlags } from "../report-options.js";

interface ProjectFlags extends CacheFlags {
  readonly arch_def_file?: string;
  readonly app_root_path?: string;
}

export function addProjectOptions(command: CliCommand): void {
  command
    .option("--arch_def_file <file>", "the spec; architecture.yml by default")
    .option("--app_root_path <dir>", "the folder to check, from which the spec's paths start; . by default");
  addCacheOptions(command);
}

/** They may stand before the name of a sub-command as well as after it. */
export function projectOptions(command: CliCommand, io: Io): ArchitectureOptions {
  const own = command.opts<ProjectFlags>();
  const outer = command.parent?.opts<ProjectFlags>() ?? own;
  return {
    cwd: io.cwd,
    archDefFile: own.arch_def_file ?? outer.arch_def_file,
    appRootPath: own.app_root_path ?? outer.app_root_path,
    cache: own.cache && outer.cache,
    cacheDir: own.cacheDir ?? outer.cacheDir,
    jobs: own.jobs ?? outer.jobs,
    onProgress: io.onProgress,
  };
}
