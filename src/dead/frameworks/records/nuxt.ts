import { type Framework, list } from "../framework.js";

/** The folder of the sources, in the application or one of its layers. */
const ROOT = "{,layers/*/}{,app/,src/}";

export const nuxt: Framework = {
  name: "nuxt",
  packages: list`nuxt nuxt3 nuxt-edge nuxt-nightly @nuxt/kit`,
  configs: ["nuxt.config.*"],
  entries: [
    {
      files: [
        `${ROOT}{app,error,app/router.options,router.options}.*`,
        `${ROOT}{pages,layouts,components,middleware,plugins}/**`,
      ],
      exports: ["default"],
    },
    { files: [`${ROOT}modules/{*,*/index.*,*/runtime/**}`], exports: ["default"] },
    { files: [`${ROOT}store/**`] },
  ],
  autoImports: [`${ROOT}{composables,utils,stores,shared}/**`],
};
