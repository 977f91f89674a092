import { type Framework, list } from "../framework.js";

export const analog: Framework = {
  name: "analog",
  packages: list`@analogjs/*`,
  entries: [{ files: list`src/app/pages/** src/app/routes/**` }],
};
