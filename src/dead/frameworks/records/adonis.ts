import { type Framework, list } from "../framework.js";

export const adonis: Framework = {
  name: "adonis",
  packages: list`@adonisjs/core`,
  entries: [{ files: list`{config,commands,database}/** adonisrc.*` }],
};
