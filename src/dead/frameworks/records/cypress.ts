import type { Framework } from "../framework.js";

export const cypress: Framework = {
  name: "cypress",
  packages: ["cypress"],
  entries: [{ files: ["cypress/plugins/index.*"] }],
};
