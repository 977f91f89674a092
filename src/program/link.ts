import type { FileFacts, ImportFacts } from "../facts/types.js";
import type { Project, Resolution, SkippedFile } from "../project/types.js";
import { ExportResolver } from "./exports.js";
import type { Definition, LinkedFile, Program } from "./program.js";

export function link(
  project: Project,
  facts: ReadonlyMap<string, FileFacts>,
  skipped: readonly SkippedFile[],
): Program {
  const files = new Map<string, LinkedFile>();
  for (const path of [...facts.keys()].sort()) files.set(path, linkFile(project, path, facts.get(path)!));
  const exports = new ExportResolver(files);
  return {
    project,
    files,
    skipped,
    resolveExport: (file, name) => exports.resolve(file, name),
    resolveSymbol: (file, symbol) => exports.resolveSymbol(file, symbol),
    resolveMember: (target, name) => exports.resolveMember(target, name),
    assignedWhole: (file) => exports.assignedWhole(file),
    exportNames: (file) => exports.namesOf(file),
  };
}

function linkFile(project: Project, path: string, facts: FileFacts): LinkedFile {
  const definitions: Definition[] = [];
  const resolutions = facts.imports.map((each) => resolveImport(project, path, each));
  const file: LinkedFile = { path, facts, resolutions, definitions };
  for (const each of facts.definitions) {
    definitions.push({ file, facts: each, parent: each.parent === undefined ? undefined : definitions[each.parent] });
  }
  return file;
}

function resolveImport(project: Project, from: string, { specifier, globs }: ImportFacts): Resolution[] {
  if (!globs) return [project.resolve(from, specifier)];
  return project.resolveGlobs(from, globs).map((path) => ({ kind: "file", path }));
}
