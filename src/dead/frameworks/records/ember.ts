import { type Framework, list } from "../framework.js";

export const ember: Framework = {
  name: "ember",
  packages: list`ember-source @ember/* @glimmer/*`,
  entries: [{ files: list`{app,addon,config}/** ember-cli-build.*`, exports: ["default"] }],
  decorators: { inert: list`action cached inject service tracked` },
};
