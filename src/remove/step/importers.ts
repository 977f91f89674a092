import type { LinkedFile, Program } from "../../program/program.js";

export interface Importer {
  readonly file: LinkedFile;
  /** Under which it names the imported file. */
  readonly specifiers: Set<string>;
}

/** For each file, those that name it in an import of any kind. */
export function importersByFile(program: Program): ReadonlyMap<string, ReadonlyMap<string, Importer>> {
  const byFile = new Map<string, Map<string, Importer>>();
  for (const file of program.files.values()) {
    file.facts.imports.forEach(({ specifier }, index) => {
      for (const target of filesBehind(file, index)) {
        const importers = byFile.get(target) ?? new Map<string, Importer>();
        const importer = importers.get(file.path) ?? { file, specifiers: new Set() };
        importer.specifiers.add(specifier);
        byFile.set(target, importers.set(file.path, importer));
      }
    });
  }
  return byFile;
}

export function filesBehind(file: LinkedFile, index: number): string[] {
  return (file.resolutions[index] ?? []).flatMap((each) => (each.kind === "file" ? each.path : []));
}
