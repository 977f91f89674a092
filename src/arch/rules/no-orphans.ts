import type { Program } from "../../program/program.js";
import { isDeclaration } from "../../project/extensions.js";
import { childOf } from "../../project/posix.js";
import { isDevelopmentFile, isLoadedByConvention } from "../file-roles.js";
import { flag } from "../spec/shape.js";
import { defineKind, IN, scopeOf, scriptFiles } from "./rule.js";

export const noOrphans = defineKind({
  key: "no_orphans",
  about: "Every file imports a file of the project or is imported by one.",
  fields: { no_orphans: flag("Whether files that are tied to no other are reported."), in: IN },
  compile(values, context) {
    const scope = scopeOf(values.in, context);
    if (!values.no_orphans) return undefined;
    return {
      text: `no file${scope ? ` of ${scope}` : ""} may be an orphan`,
      type: "orphan",
      // Any file might be the one that imports it.
      subjects: undefined,
      check(check) {
        const { architecture } = check;
        const { project } = architecture.program;
        const tied = new Set([
          ...filesWithImports(architecture.program),
          ...filesInManifests(architecture.program),
          ...scriptFiles(check),
        ]);
        const standsAlone = (file: string): boolean =>
          isDeclaration(file) || isDevelopmentFile(file, project) || isLoadedByConvention(file, project);
        return architecture
          .filesIn(architecture.modulesIn(scope))
          .filter(({ path }) => !tied.has(path) && !standsAlone(path))
          .map(({ path }) => ({
            file: path,
            line: 1,
            message: "no file imports this one, and it imports none of the project",
          }));
      },
    };
  },
});

/** At either end of one. */
function filesWithImports({ files }: Program): string[] {
  return [...files.values()].flatMap(({ path, resolutions }) =>
    resolutions.flat().flatMap((target) => (target.kind === "file" && target.path !== path ? [path, target.path] : [])),
  );
}

/** The entries, and what the scripts run. */
function filesInManifests({ project }: Program): string[] {
  return project.packages.flatMap((pkg) => {
    const words = Object.values(pkg.manifest.scripts ?? {}).flatMap((script) => String(script).split(/[\s"'=;&|]+/));
    const paths = words.filter((word) => /^[^*]+\.\w+$/.test(word));
    const run = paths.flatMap((path) => project.sourcesNamedBy(childOf(pkg.folder, "package.json"), path));
    return [...project.entriesOf(pkg).files, ...run];
  });
}
