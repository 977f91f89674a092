// Bundles the commands and the library entries. A few large files load much faster than many small ones, and what
// is behind an `import()` stays a chunk of its own.
import { readdirSync, rmSync } from "node:fs";
import { build } from "esbuild";
import { constants } from "./constants.js";

const commands = readdirSync("src/cli/commands").map((name) => `src/cli/commands/${name}`);

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: [
    "src/cli/process.ts",
    "src/project/facts-worker.ts",
    "src/index.ts",
    "src/toolkit.ts",
    "src/sandbox/index.ts",
    ...commands,
  ],
  outdir: "dist",
  outbase: "src",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  packages: "external",
  format: "esm",
  platform: "node",
  target: "node20",
  define: constants,
  logLevel: "warning",
});
