import { type Framework, list } from "../framework.js";

/** The folder of the sources, in the application or one of its layers. */
const ROOT = "{,layers/*/}{,app/,src/}";

const REACTIVE = list`computed reactive ref shallowReactive shallowRef toRef toRefs useTemplateRef`;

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
  // Configs and modules add folders. A name that nothing declares can only mean an export of one of them.
  autoImports: ["**"],
  globals: REACTIVE,
  pure: REACTIVE,
};
