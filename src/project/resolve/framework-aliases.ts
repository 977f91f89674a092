// The aliases that frameworks write into a tsconfig on install, and the modules that they make up.
import type { Files } from "../files.js";
import { firstOf } from "../lazy.js";
import { nameOf, resolvePath } from "../posix.js";
import type { Package } from "../types.js";
import { type Alias, aliasFor } from "./alias.js";
import type { ConfigFile } from "./config-file.js";

export function frameworkAliases(files: Files, pkg: Package, configs: ConfigFile[], paths: string[]): Alias[] {
  const at = (path: string): string[] => [resolvePath(pkg.folder, path)];
  const setting = (tool: string, key: string): string | undefined =>
    firstOf(configs, (config) =>
      nameOf(config.file).startsWith(tool) ? config.text(config.valuesOf(key)[0]) : undefined,
    );
  const aliases = [aliasFor("$lib", at(setting("svelte", "lib") ?? "src/lib"))];
  if (pkg.dependencies.has("@docusaurus/core"))
    aliases.push(aliasFor("@site", at(".")), aliasFor("@theme", at("src/theme")));
  if (pkg.dependencies.has("nuxt") || paths.some((path) => nameOf(path).startsWith("nuxt.config"))) {
    const hasApp = ["app/app.vue", "app/pages", "app/components"].some(
      (path) => files.below(at(path)[0]!).length > 0 || files.isScanned(at(path)[0]!),
    );
    const sources = at(setting("nuxt", "srcDir") ?? (hasApp ? "app" : "."));
    aliases.push(aliasFor("~", sources), aliasFor("@", sources), aliasFor("~~", at(".")), aliasFor("@@", at(".")));
    aliases.push(aliasFor("#shared", at("shared")), aliasFor("#server", at("server")));
  }
  return aliases;
}

/** The packages behind modules that a framework makes up while it builds. */
const VIRTUAL_MODULES: readonly (readonly [RegExp, string])[] = [
  [/^\$(app|env)\/|^\$service-worker$|(^|\/)\$types(\.js)?$/, "@sveltejs/kit"],
  [/^#(imports|app|components|build|head|internal|vue-router)(\/|$)/, "nuxt"],
  [/(^|\/)\+types\//, "react-router"],
  [/^~icons\//, "unplugin-icons"],
  [/^~(react-|solid-)?pages$/, "vite-plugin-pages"],
];

export function makerOfVirtual(specifier: string): string | undefined {
  return VIRTUAL_MODULES.find(([pattern]) => pattern.test(specifier))?.[1];
}
