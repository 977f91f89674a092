import { realPath } from "../project/disk.js";
import { memoize } from "../project/lazy.js";
import { folderOf, resolvePath } from "../project/posix.js";
import { readTextIfAny } from "../project/text.js";
import type { Architecture } from "./architecture.js";
import { describeEmptyModules, findUnjudged, findUnresolved, listSkipped } from "./gaps.js";
import { moduleNamesOf, openArchitecture } from "./open.js";
import type { ArchitectureOptions } from "./options.js";
import { fileEdges, moduleEdges, summariseModules, summariseRule, unusedAllowances } from "./overview.js";
import type { ArchitectureReport, ArchitectureResult, Violation } from "./result.js";
import { Trees } from "./trees.js";
import { findViolations } from "./violations.js";

/**
 * Checks a project against its spec. Throws an `InputError` when that cannot be done. A file that cannot be parsed does
 * not throw: it is in `skipped`, and nothing is known about it.
 */
export async function checkArchitecture(options: ArchitectureOptions = {}): Promise<ArchitectureReport> {
  return (await analyseArchitecture(options)).report;
}

export async function analyseArchitecture(options: ArchitectureOptions): Promise<ArchitectureResult> {
  const { spec, specPath, architecture } = await openArchitecture(options);
  const { root, program } = architecture;
  const changed =
    options.changedSince === undefined
      ? undefined
      : (await import("./changed-files.js")).filesChangedSince(options.changedSince, root);
  const warnings = new Map<string, boolean>();
  const warn = (message: string, strict: boolean): void => void warnings.set(message, strict);
  const unresolved = findUnresolved(architecture);
  for (const message of describeEmptyModules(spec, architecture)) warn(message, true);
  for (const { file, line, specifier } of unresolved) warn(`${file}:${line}: cannot resolve ${specifier}`, true);

  const all = await findViolations(spec, {
    architecture,
    moduleNames: moduleNamesOf(spec, architecture),
    trees: new Trees(),
    specFolder: realPath(folderOf(specPath))!,
    scriptLimits: options.scriptLimits ?? {},
    warn,
  });
  const violations = changed ? all.filter((violation) => startsIn(changed, violation)) : all;
  const modules = summariseModules(architecture);
  const edges = moduleEdges(architecture, violations);
  const errors = violations.filter((violation) => violation.severity === "error").length;
  const filesEdgesOnce = memoize(fileEdges);
  for (const message of program.project.warnings) warn(message, false);
  return {
    report: {
      version: 1,
      violations,
      dependencies: edges.map(({ from, to, uses }) => ({ from, to, count: uses.length })),
      unresolved,
      skipped: listSkipped(architecture),
      summary: {
        files: program.files.size,
        modules: modules.length,
        rules: spec.rules.length,
        errors,
        warnings: violations.length - errors,
      },
    },
    root,
    specFile: architecture.relative(specPath),
    modules,
    rules: spec.rules.map(summariseRule),
    edges,
    get fileEdges() {
      return filesEdgesOnce(architecture);
    },
    unusedAllowances: unusedAllowances(spec, architecture),
    warnings: [...warnings].map(([message, strict]) => ({ message, strict })),
    unjudged: findUnjudged(spec, architecture),
    changedFiles: changed && [...changed].sort(),
    sourceLine: sourceLineReader(architecture),
  };
}

/** A cycle starts in each of its files. */
function startsIn(files: ReadonlySet<string>, { type, file_origin, via }: Violation): boolean {
  return files.has(file_origin) || (type === "cycle" && via.some(({ file }) => files.has(file)));
}

/** Sources only: a script rule may name any file, and must not get its text into a report. */
function sourceLineReader({ root, program }: Architecture): ArchitectureResult["sourceLine"] {
  const linesOf = memoize((path: string) => program.files.has(path) && readTextIfAny(path)?.split(/\r\n?|\n/));
  return (file, line) => (linesOf(resolvePath(root, file)) || [])[line - 1];
}
