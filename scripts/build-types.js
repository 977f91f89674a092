// Writes the declarations of the library entries, with only the types that they refer to.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { rollup } from "rollup";
import { dts } from "rollup-plugin-dts";

const ALL = "dist/all-types";

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const names = Object.values(exports).flatMap(({ types }) => /^\.\/dist\/types\/(.+)\.d\.ts$/.exec(types)?.[1] ?? []);

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
const flags = ["--noEmit", "false", "--noCheck", "--declaration", "--emitDeclarationOnly", "--outDir", ALL];
execFileSync(process.execPath, [tsc, ...flags], { stdio: "inherit" });

const bundle = await rollup({
  input: Object.fromEntries(names.map((name) => [name, `${ALL}/${name}.d.ts`])),
  plugins: [dts()],
  external: /^node:/,
  treeshake: { moduleSideEffects: false },
});
await bundle.write({ dir: "dist/types", entryFileNames: "[name].d.ts", chunkFileNames: "shared-[hash].d.ts" });
rmSync(ALL, { recursive: true });
