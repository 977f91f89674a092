import { type Framework, list } from "../framework.js";

export const playwright: Framework = {
  name: "playwright",
  packages: list`@playwright/test playwright`,
  entries: [{ files: ["**/global{-,.,_}{setup,teardown}.*"], exports: ["default"] }],
  bases: { Reporter: list`on* preprocess printsToStdio` },
};
