import { type Framework, list } from "../framework.js";

export const vueFileRoutes: Framework = {
  name: "vue-file-routes",
  packages: list`unplugin-vue-router vite-plugin-pages vite-plugin-vue-layouts*`,
  entries: [{ files: ["src/{pages,layouts}/**"] }],
};
