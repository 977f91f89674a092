import { type Framework, list } from "../framework.js";

export const raycast: Framework = {
  name: "raycast",
  packages: list`@raycast/api`,
  entries: [{ files: list`src/* src/tools/*`, exports: list`default confirmation` }],
};
