import type { Framework } from "../framework.js";

export const hygen: Framework = {
  name: "hygen",
  packages: ["hygen"],
  entries: [{ files: ["{_templates,.hygen}/**/{index,prompt}.*"] }],
};
