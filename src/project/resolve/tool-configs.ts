import type { Files } from "../files.js";
import { objectOf, stringsOf } from "../json.js";
import { childOf, resolvePath } from "../posix.js";
import type { Package } from "../types.js";

const TOOLS =
  "vite|vitest|electron\\.vite|webpack|rspack|rsbuild|rslib|rollup|rolldown|tsup|tsdown|esbuild|build|" +
  "svelte|nuxt|astro|next|vue|craco|quasar|babel|metro|jest";
const CONFIG = new RegExp(
  `^(?:(?:${TOOLS})(?:[.-][\\w.-]+)?\\.[cm]?[jt]s|config-overrides\\.js|\\.babelrc(?:\\.js(?:on)?)?)$`,
);
const BUNDLER_CONFIG = /^(?:webpack|rspack|rollup|vite|esbuild)\b.*\.[cm]?[jt]s$/;
const CONFIG_FOLDERS = ["config", "configs", "build", "webpack", "scripts", "tools"];

/** The configs of bundlers and frameworks that are run in a folder: in it, in a package's usual places for them, or named by its scripts. */
export function toolConfigsOf(files: Files, folder: string, pkg: Package | undefined): string[] {
  const isPackage = pkg?.folder === folder;
  if (!isPackage && !files.isListed(folder)) return [];
  const matching = (place: string, pattern: RegExp): string[] =>
    [...files.namesIn(place)].filter((name) => pattern.test(name)).map((name) => childOf(place, name));
  if (!isPackage)
    return matching(folder, CONFIG).filter((file) => /\.conf|\/webpack\.|\/\.babelrc/.test(file.slice(folder.length)));
  const places = CONFIG_FOLDERS.map((name) => childOf(folder, name)).filter((place) => files.isFolder(place));
  const named = scriptsOf(pkg).flatMap((script) => [
    ...script.matchAll(/(?:\s-c|--config|\b(?:node|tsx|bun))[ =]["']?([\w./@-]+\.[cm]?[jt]s)\b/g),
  ]);
  const candidates = [
    ...matching(folder, CONFIG),
    ...places.flatMap((place) => matching(place, BUNDLER_CONFIG)),
    ...named
      .filter(([command]) => /conf|build|bundle|\s-c/.test(command))
      .map((match) => resolvePath(folder, match[1]!)),
  ];
  return [...new Set(candidates.flatMap((file) => files.fileAt(file) ?? []))];
}

export function scriptsOf(pkg: Package): string[] {
  return stringsOf(Object.values(objectOf(pkg.manifest.scripts)));
}
