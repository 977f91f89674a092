import { ModuleSet } from "../spec/module-names.js";
import { flag } from "../spec/shape.js";
import { defineKind, scriptFiles } from "./rule.js";

export const noUnclaimedFiles = defineKind({
  key: "no_unclaimed_files",
  about: "Every source file belongs to a module.",
  fields: { no_unclaimed_files: flag("Whether files that no module claims are reported.") },
  compile(values) {
    if (!values.no_unclaimed_files) return undefined;
    return {
      text: "every file must belong to a module",
      type: "unclaimed",
      // The path is all that it judges, so a file that cannot be parsed hides nothing.
      subjects: new ModuleSet([]),
      check(check) {
        const scripts = scriptFiles(check);
        return check.architecture.unknown.files
          .filter((file) => !scripts.includes(file))
          .map((file) => ({
            file,
            line: 1,
            message: "no module claims this file; add it to a module's `files`, or to `exclude`",
          }));
      },
    };
  },
});
