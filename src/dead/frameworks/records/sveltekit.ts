import { type Framework, list } from "../framework.js";

const ROUTE = list`
  default load actions entries prerender ssr csr trailingSlash config snapshot
  GET HEAD POST PUT PATCH DELETE OPTIONS fallback`;

export const sveltekit: Framework = {
  name: "sveltekit",
  packages: ["@sveltejs/kit"],
  configs: ["svelte.config.*"],
  entries: [
    { files: ["**/+{page,layout,server,error}*"], exports: ROUTE },
    { files: list`src/{hooks,service-worker,instrumentation}{.*,/index.*} src/hooks.{client,server}/index.*` },
    { files: ["src/params/*"], exports: ["match"] },
  ],
  hooks: [],
};
