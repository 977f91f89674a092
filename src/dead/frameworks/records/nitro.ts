import { type Framework, list } from "../framework.js";

export const nitro: Framework = {
  name: "nitro",
  packages: list`nitro nitropack nuxt nuxt3 nuxt-nightly @analogjs/platform`,
  configs: list`nitro.config.* nuxt.config.*`,
  entries: [
    { files: ["{,layers/*/}{,server/,src/server/}{api,routes,middleware,plugins,tasks}/**"], exports: ["default"] },
  ],
  autoImports: ["{,layers/*/}{,server/,src/server/}{utils,types}/**"],
};
