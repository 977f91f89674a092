// The constants that the source declares and leaves to be filled in, by the build and by the tests alike.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const manifest = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));

function bundleForBrowser(name) {
  const entry = fileURLToPath(new URL(`../src/report/page/browser/${name}`, import.meta.url));
  return buildSync({ entryPoints: [entry], bundle: true, minify: true, write: false }).outputFiles[0].text;
}

export const constants = {
  PRODUCT_VERSION: JSON.stringify(manifest.version),
  PAGE_SCRIPT: JSON.stringify(bundleForBrowser("main.ts")),
  PAGE_STYLE: JSON.stringify(bundleForBrowser("main.css")),
};
