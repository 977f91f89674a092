import { type Framework, list } from "../framework.js";

export const medusa: Framework = {
  name: "medusa",
  packages: list`@medusajs/medusa`,
  entries: [
    {
      files: list`medusa-config.* src/{admin,api,jobs,links,scripts,subscribers}/** src/modules/*/{index.*,migrations/**}`,
    },
  ],
};
