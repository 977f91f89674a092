import type { ImportUse } from "../facts/types.js";
import type { Resolution } from "../project/types.js";
import type { Dependency } from "./dependency.js";
import type { LinkedFile, Program, Target } from "./program.js";

/** Every dependency that an import makes, in the order of the files and their lines. */
export function findDependencies(program: Program): Dependency[] {
  const dependencies: Dependency[] = [];
  for (const file of program.files.values()) {
    const seen = new Set<string>();
    for (const use of file.facts.importUses) {
      if (file.facts.imports[use.import]!.kind === "pattern") continue;
      for (const [index, target] of file.resolutions[use.import]!.entries()) {
        const dependency = dependencyOf(program, file, use, target);
        const key = `${use.import} ${index} ${use.origin} ${dependency.symbol} ${use.typeOnly}`;
        if (!seen.has(key)) dependencies.push(dependency);
        seen.add(key);
      }
    }
  }
  return dependencies;
}

function dependencyOf(program: Program, file: LinkedFile, use: ImportUse, target: Resolution): Dependency {
  const { specifier, kind, line: importLine } = file.facts.imports[use.import]!;
  const imported = target.kind === "file" ? program.files.get(target.path) : undefined;
  const [symbol, definition] = imported ? symbolUsed(program, imported, use) : [use.name ?? use.member ?? null];
  const { origin, line, column, typeOnly } = use;
  const dependency = { file: file.path, origin, line, column, symbol, typeOnly, target, specifier, kind, importLine };
  if (!definition || definition.via.length === 0) return dependency;
  return { ...dependency, definedIn: { target: placeOf(definition), symbol: nameOf(definition), via: definition.via } };
}

function symbolUsed(program: Program, imported: LinkedFile, use: ImportUse): [string | null, Target?] {
  const target = program.resolveExport(imported, use.name ?? "*");
  if (use.member !== undefined && target?.kind === "module") {
    const member = program.resolveMember(target, use.member);
    if (member && (member.kind !== "module" || member.via.length > target.via.length)) return [use.member, member];
  }
  if (use.name !== null && use.name !== "default") return [use.name, target];
  const whole = target?.kind === "module" && target.via.length === 0 ? program.assignedWhole(imported) : target;
  return [whole?.kind === "symbol" ? whole.symbol.name : use.name, whole];
}

function placeOf(target: Target): Resolution {
  return target.kind === "outside" ? target.resolution : { kind: "file", path: target.file.path };
}

function nameOf(target: Target): string | null {
  if (target.kind === "symbol") return target.symbol.name;
  return target.name === "*" || target.name === "=" ? null : target.name;
}
