import { type Framework, list } from "../framework.js";

export const vike: Framework = {
  name: "vike",
  packages: list`vike vite-plugin-ssr`,
  entries: [{ files: list`**/+* **/*.page{,.*}.*` }],
};
