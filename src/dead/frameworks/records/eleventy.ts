import { type Framework, list } from "../framework.js";

export const eleventy: Framework = {
  name: "eleventy",
  packages: list`@11ty/eleventy`,
  entries: [{ files: list`**/_data/** **/*.{11ty,11tydata}.*` }],
};
