import { type Framework, list } from "../framework.js";

export const astro: Framework = {
  name: "astro",
  packages: ["astro"],
  configs: ["astro.config.*"],
  entries: [
    {
      files: ["src/pages/**"],
      exports: list`default getStaticPaths prerender partial ALL GET HEAD POST PUT PATCH DELETE OPTIONS all get post put patch del`,
    },
    { files: ["src/middleware{.*,/index.*}"], exports: ["onRequest"] },
    { files: ["src/actions{.*,/index.*}"], exports: ["server"] },
    { files: list`src/content/config.* db/{config,seed}.*` },
    // An integration can make a route of any component.
    { files: ["**/*.astro"], exports: list`getStaticPaths prerender partial` },
  ],
  hooks: [],
};
