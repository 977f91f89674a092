import { type Framework, list } from "../framework.js";

export const autoImport: Framework = {
  name: "auto-import",
  packages: list`unplugin-auto-import unplugin-vue-components`,
  entries: [{ files: ["src/components/**"], exports: ["default"] }],
  // The folders are the project's choice. A name that nothing declares can only mean an export of one of them.
  autoImports: ["**"],
};
