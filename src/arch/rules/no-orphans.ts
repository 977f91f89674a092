import { isDeclaration } from "../../project/extensions.js";
import { isDevelopmentFile } from "../development-files.js";
import { flag } from "../spec/shape.js";
import { defineKind, IN, scopeOf } from "./rule.js";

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
      check({ architecture }) {
        const { project, files } = architecture.program;
        const tied = new Set(project.packages.flatMap((pkg) => project.entriesOf(pkg).files));
        for (const { path, resolutions } of files.values()) {
          for (const target of resolutions.flat()) {
            if (target.kind === "file" && target.path !== path) tied.add(path).add(target.path);
          }
        }
        return architecture
          .filesIn(architecture.modulesIn(scope))
          .filter(({ path }) => !tied.has(path) && !isDeclaration(path) && !isDevelopmentFile(path, project))
          .map(({ path }) => ({
            file: path,
            line: 1,
            message: "no file imports this one, and it imports none of the project",
          }));
      },
    };
  },
});
