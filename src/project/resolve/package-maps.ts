// The `exports` and `imports` maps of a manifest. Nothing says which runtime will load the code, so all conditions
// are tried: those of a bundler that builds for Node first, types last.
import type * as Maps from "resolve-pkg-maps";
import { load } from "../lazy.js";

const PREFERRED = ["source", "development", "import", "module", "node"];

const library = (): typeof Maps => load("resolve-pkg-maps") as typeof Maps;

export function exportTargets(map: unknown, subpath: string, custom: readonly string[]): string[] {
  return targets(map, custom, (conditions) =>
    library().resolveExports(map as Maps.PathConditions, subpath, conditions),
  );
}

export function importTargets(map: unknown, specifier: string, custom: readonly string[]): string[] {
  return targets(map, custom, (conditions) =>
    library().resolveImports(map as Maps.PathConditionsMap, specifier, conditions),
  );
}

function targets(map: unknown, custom: readonly string[], lookUp: (conditions: string[]) => string[]): string[] {
  if (!map) return [];
  const others = [...new Set(conditionsIn(map))].filter((condition) => condition !== "types");
  const attempts = [
    [...custom, ...PREFERRED],
    ...others.flatMap((condition) => [
      [condition, "import"],
      [condition, "require"],
    ]),
    [],
    ["types", "import", "require", "node"],
  ];
  const found = attempts.flatMap((conditions) => {
    try {
      return lookUp(conditions);
    } catch {
      return []; // The map has nothing under these conditions.
    }
  });
  return [...new Set(found)];
}

function conditionsIn(map: unknown, depth: number = 8): string[] {
  if (typeof map !== "object" || map === null || depth === 0) return [];
  return Object.entries(map).flatMap(([key, value]) => [
    ...(/^[.#\d]/.test(key) ? [] : [key]),
    ...conditionsIn(value, depth - 1),
  ]);
}
