// The `.gitignore` files that hold in a folder. Of two, the deeper one decides, as in git.
import type { Ignore, Options } from "ignore";
import { load } from "./lazy.js";
import { childOf, folderOf, isWithin, relativePath, upwardsFrom } from "./posix.js";
import { gitRootOf } from "./root.js";
import { readTextIfAny } from "./text.js";

/** Lists of these have the deepest first. */
export interface IgnoreFile {
  readonly folder: string;
  readonly rules: Ignore;
}

/** A folder has a `/` at its end. */
export function isIgnored(path: string, ignores: readonly IgnoreFile[]): boolean {
  for (const { folder, rules } of ignores) {
    const { ignored, unignored } = rules.test(relativePath(folder, path));
    if (ignored || unignored) return ignored;
  }
  return false;
}

export function ignoreFileOf(folder: string): IgnoreFile[] {
  const text = readTextIfAny(childOf(folder, ".gitignore"));
  return text === undefined ? [] : [{ folder, rules: noRules().add(text.split(/\r\n?|\n/)) }];
}

/** For a folder that is entered. If a deeper file took it back with `!`, an outer one must not go on hiding all in it. */
export function ignoresWithin(entered: string, ignores: readonly IgnoreFile[]): readonly IgnoreFile[] {
  if (ignores.length < 2) return ignores;
  return ignores.map(({ folder, rules }) => {
    const path = `${relativePath(folder, entered)}/`;
    return {
      folder,
      rules: rules.ignores(path)
        ? noRules()
            .add(rules)
            .add(`!/${path.replace(/[*?[\\]/g, "\\$&")}`)
        : rules,
    };
  });
}

function noRules(): Ignore {
  return (load("ignore") as (options: Options) => Ignore)({ ignorecase: false, allowRelativePaths: true });
}

/** Those of the repository that the folder is in, but for any that hides the folder: it was asked for by name. */
export function ignoreFilesAbove(start: string): IgnoreFile[] {
  const top = gitRootOf(start);
  if (top === undefined || top === start) return [];
  return [...upwardsFrom(folderOf(start))]
    .filter((folder) => isWithin(top, folder))
    .flatMap(ignoreFileOf)
    .filter((ignore) => !isIgnored(`${start}/`, [ignore]) && !isIgnored(`${start}/any-name`, [ignore]));
}
