import { type Framework, list } from "../framework.js";

export const oclif: Framework = {
  name: "oclif",
  packages: list`@oclif/core`,
  entries: [{ files: list`src/{commands,hooks}/**` }],
};
