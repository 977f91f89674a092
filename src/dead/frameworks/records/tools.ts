import { type Framework, list } from "../framework.js";

const TOOLS = list`
  astro ava babel commitlint content cypress drizzle eslint jest karma lint-staged metro mikro-orm next nuxt payload
  playwright postcss prettier prisma protractor rollup rsbuild rspack sanity stylelint svelte tailwind tsdown tsup
  uno vite vitest vue wdio webpack`;

export const tools: Framework = {
  name: "tools",
  packages: [],
  always: true,
  entries: [
    {
      files: list`**/.*rc.* **/{G,g}ulpfile{.*,.*/index.*} **/{G,g}runtfile.* **/{plopfile,dangerfile,Jakefile,Herebyfile,.pnpmfile,.eleventy}.*`,
    },
    // An application's own `database.config.ts` is no tool's: beyond the top folder, only known tools' configs count.
    { files: ["*.{config,conf}.*", ".config/*", `**/{${TOOLS.join()}}{,.*,-*}.{config,conf}.*`] },
  ],
};
