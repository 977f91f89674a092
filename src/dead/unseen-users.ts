// Users that the analysis cannot read: files that were skipped, and imports that lead nowhere.
import { groupBy } from "../collections.js";
import { rootSite } from "../program/flow/file-state.js";
import type { LinkedFile } from "../program/program.js";
import { relativePath } from "../project/posix.js";
import type { Resolution } from "../project/types.js";
import type { Context } from "./context.js";

export function doubtForUnseenUsers(context: Context): void {
  let byStem: Map<string, LinkedFile[]> | undefined;
  const filesCalled = (stem: string): LinkedFile[] =>
    (byStem ??= groupBy(context.files, (file) => stemOf(file.path))).get(stem) ?? [];
  const { doubts, program } = context;
  for (const { file, words, unseen } of program.skipped) {
    const why = `${relativePath(context.cwd, file)} could not be read, and may use it`;
    for (const each of unseen ? context.files : []) doubts.exports(each, why, rootSite(why));
    const reason = `its name occurs in ${relativePath(context.cwd, file)}, which could not be read`;
    for (const word of words) {
      doubts.name(word, reason, rootSite(reason));
      // A default export is imported under any name, but its file's name is in the import.
      for (const named of filesCalled(word)) doubtExport(context, named, "default", reason);
    }
  }
  for (const file of context.files) {
    for (const [index, { specifier }] of file.facts.imports.entries()) {
      if (!mayBeAlias(context, file, file.resolutions[index]![0])) continue;
      const reason = `${relativePath(context.cwd, file.path)} imports ${specifier}, which could not be resolved`;
      const candidates = filesCalled(stemOf(specifier));
      for (const { name, member } of file.facts.importUses.filter((use) => use.import === index)) {
        for (const candidate of candidates) doubtExport(context, candidate, name ?? member ?? null, reason);
        const isUnresolved = file.resolutions[index]![0]!.kind === "unresolved";
        if (isUnresolved && candidates.length === 0 && name !== null) doubts.name(name, reason, rootSite(reason));
      }
    }
  }
}

function doubtExport(context: Context, file: LinkedFile, name: string | null, reason: string): void {
  const target = name === null ? undefined : context.program.resolveExport(file, name);
  if (target?.kind === "symbol") context.doubts.target(target, reason, rootSite(reason));
  else if (name === null || target) context.doubts.exports(file, reason, rootSite(reason));
}

/** An alias that some tool sets up out of sight looks like a package that no manifest declares. */
function mayBeAlias({ program: { project } }: Context, file: LinkedFile, resolution: Resolution | undefined): boolean {
  if (resolution?.kind !== "package") return resolution?.kind === "unresolved";
  if (resolution.builtin || project.packageOf(file.path)?.dependencies.has(resolution.name)) return false;
  return !project.packages.some(({ dependencies }) => dependencies.has(resolution.name));
}

/** The last word of the name that an import would have to give: `user` for `new-user.ts` and for `user/index.ts`. */
function stemOf(path: string): string {
  const name = path.replace(/\.(\w?[jt]sx?|vue|svelte|astro)$/, "").replace(/(\/src)?\/index$/, "");
  return /[\p{ID_Continue}$]*$/u.exec(name.slice(name.lastIndexOf("/") + 1))![0];
}
