import { type Framework, list } from "../framework.js";

export const vitepress: Framework = {
  name: "vitepress",
  packages: list`vitepress vuepress`,
  entries: [
    {
      files: list`**/.{vitepress,vuepress}/{config,client,enhanceApp}.* **/.{vitepress,vuepress}/{config,theme}/index.* **/*.{data,paths}.*`,
    },
  ],
};
