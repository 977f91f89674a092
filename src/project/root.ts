import { kindOf } from "./disk.js";
import { type JsonObject, readJsonObject } from "./json.js";
import { isFullManifest } from "./packages.js";
import { childOf, isWithin, upwardsFrom } from "./posix.js";
import { workspaceAt } from "./workspaces.js";

/** The faults are warned of when the project is opened. */
const QUIETLY = (): void => {};

/**
 * The whole project around a folder: the workspace that its package is in, else that package, else the repository,
 * else what a tsconfig governs or the working folder holds.
 */
export function findProjectRoot(start: string, cwd: string): string {
  const around = [...foldersAround(start)];
  let root: string | undefined;
  for (const folder of around) {
    const manifest = manifestAt(folder);
    if (root === undefined && manifest && isFullManifest(manifest)) root = folder;
    else if (workspaceAt(folder, manifest ?? {}, QUIETLY)?.(root ?? folder)) root = folder;
  }
  const isMarked = (folder: string): boolean =>
    (folder === cwd && isWithin(cwd, start) && around.at(-1) !== cwd) ||
    ["package.json", "tsconfig.json", "jsconfig.json"].some((name) => kindOf(childOf(folder, name)) === "file");
  return root ?? gitRootOf(start) ?? around.findLast(isMarked) ?? start;
}

function manifestAt(folder: string): JsonObject | undefined {
  const file = childOf(folder, "package.json");
  return kindOf(file) === "file" ? readJsonObject(file, QUIETLY) : undefined;
}

export function gitRootOf(start: string): string | undefined {
  return [...foldersAround(start)].find((folder) => kindOf(childOf(folder, ".git")) !== undefined);
}

/** The folder and those above it that can belong to its project: up to a repository's top, and out of no `node_modules`. */
function* foldersAround(start: string): Generator<string> {
  for (const folder of upwardsFrom(start)) {
    if (folder.endsWith("/node_modules")) return;
    yield folder;
    if (kindOf(childOf(folder, ".git")) !== undefined) return;
  }
}
