// The aliases that bundlers' configs spell out, and those that frameworks bring.
import type { Sexp } from "../../sexp/node.js";
import { listFrom, nodeAt, textAt } from "../../sexp/parts.js";
import type { Files } from "../files.js";
import { objectOf, stringsOf } from "../json.js";
import { firstOf } from "../lazy.js";
import { childOf, isWithin, nameOf, resolvePath } from "../posix.js";
import type { Package } from "../types.js";
import { ConfigFile } from "./config-file.js";
import { isRelative } from "./specifier.js";
import { scriptsOf, toolConfigsOf } from "./tool-configs.js";

export interface Alias {
  /** What to try instead: absolute paths, or another bare specifier. */
  readonly rewrite: (specifier: string) => string[];
  /** It does not take the name of a dependency: it is a test runner's mock, or a folder that is searched. */
  readonly yields: boolean;
}

const MENTION = /alias|modules\s*:|moduleNameMapper|moduleDirectories|srcDir|\blib\s*:|module-resolver/;

/** What is set in a folder, for all files below it. */
export function aliasesAt(files: Files, folder: string, pkg: Package | undefined): Alias[] {
  const paths = toolConfigsOf(files, folder, pkg);
  const configs = paths.flatMap((file) => ConfigFile.read(file, folder, MENTION) ?? []);
  const written = configs.flatMap((config) => aliasesOf(config, files));
  if (pkg?.folder !== folder) return written;
  return [...written, ...manifestAliases(pkg), ...frameworkAliases(files, pkg, configs, paths)];
}

function aliasesOf(config: ConfigFile, files: Files): Alias[] {
  const folder = config.workingFolder;
  const isForTests = /^(vitest|jest)/.test(nameOf(config.file));
  const place = (target: string): string[] => placesOf(target, folder, files);
  const aliases = aliasPairs(config).flatMap(([key, value]) => {
    const targets = config.texts(value).flatMap(place);
    return key !== undefined && targets.length > 0 ? [aliasFor(key, targets, isForTests)] : [];
  });
  const mapped = config
    .valuesOf("moduleNameMapper")
    .flatMap((map) => config.entries(map))
    .flatMap(([pattern, value]) => jestAlias(pattern, config.texts(value), folder));
  const searched = [
    ...config.valuesOf("resolve").map((node) => config.property(node, "modules")),
    ...config.valuesOf("moduleDirectories"),
    ...(/babel/.test(nameOf(config.file)) ? config.valuesOf("root") : []),
  ]
    .flatMap((node) => config.texts(node))
    .filter((path) => !path.endsWith("node_modules"));
  return [...aliases, ...mapped, ...searched.map((path) => searchIn(resolvePath(folder, path)))];
}

function aliasPairs(config: ConfigFile): [key: string | RegExp | undefined, value: Sexp | undefined][] {
  const listed = config.ofType("object").flatMap((object): [string | RegExp | undefined, Sexp | undefined][] => {
    const find = config.property(object, "find");
    if (!find) return [];
    const key = find.type === "regexp" ? regExpOf(textAt(find, 0), textAt(find, 1)) : config.text(find);
    return [[key, config.property(object, "replacement")]];
  });
  const isOnAlias = (node: Sexp): boolean => node.type === "member" && config.memberName(nodeAt(node, 0)) === "alias";
  const isChained = (callee: Sexp): boolean =>
    config.memberName(callee) === "set" &&
    (isOnAlias(callee) || (nodeAt(callee, 0).type === "call" && isChained(nodeAt(nodeAt(callee, 0), 0))));
  return [
    ...config.valuesOf("alias").flatMap((map) => config.entries(map)),
    ...config
      .ofType("call")
      .flatMap((call) =>
        nodeAt(call, 0).body[0] === "alias" ? config.entries(config.property(listFrom(call, 1)[0], "entries")) : [],
      ),
    ...listed,
    ...config
      .ofType("assign")
      .filter((node) => isOnAlias(nodeAt(node, 1)))
      .map((node): [string | undefined, Sexp] => [config.memberName(nodeAt(node, 1)), nodeAt(node, 2)]),
    ...config
      .ofType("call")
      .filter((call) => isChained(nodeAt(call, 0)))
      .map((call): [string | undefined, Sexp | undefined] => [config.text(listFrom(call, 1)[0]), listFrom(call, 1)[1]]),
  ];
}

/** `/src` may start at the project, as Vite has it, and `src/lib` may be a path, as SvelteKit has it. */
function placesOf(target: string, folder: string, files: Files): string[] {
  const inFolder = resolvePath(folder, `./${target}`) + (target.endsWith("/") ? "/" : "");
  if (isRelative(target)) return [inFolder];
  if (/^([a-z]:)?\//i.test(target)) return isWithin(folder, target) ? [target] : [target, inFolder];
  return files.isFolder(childOf(folder, target.split("/")[0]!)) ? [inFolder] : [target];
}

function aliasFor(key: string | RegExp, targets: readonly string[], yields: boolean = false): Alias {
  if (typeof key !== "string") {
    return {
      yields,
      rewrite: (specifier) => (key.test(specifier) ? targets.map((target) => specifier.replace(key, target)) : []),
    };
  }
  const isExact = /.\$$/.test(key);
  const name = key.replace(/(?<=.)(\$|\/\*?)$/, "");
  const bases = targets.map((target) => target.replace(/\/\*?$/, ""));
  return {
    yields,
    rewrite: (specifier) =>
      specifier === name || (!isExact && specifier.startsWith(`${name}/`))
        ? bases.map((base) => base + specifier.slice(name.length))
        : [],
  };
}

function jestAlias(pattern: string, targets: readonly string[], folder: string): Alias[] {
  const key = regExpOf(pattern, "");
  if (!key || !pattern.startsWith("^")) return [];
  const paths = targets.map((target) => target.replace("<rootDir>", () => folder));
  return [aliasFor(key, paths, true)];
}

function regExpOf(pattern: string, flags: string): RegExp | undefined {
  try {
    return new RegExp(pattern, flags.replace(/[gy]/g, ""));
  } catch {
    return undefined;
  }
}

function searchIn(folder: string): Alias {
  return { yields: true, rewrite: (specifier) => [childOf(folder, specifier)] };
}

/** Those of `module-alias` and Jest, and `NODE_PATH` in a script. */
function manifestAliases(pkg: Package): Alias[] {
  const { folder, manifest } = pkg;
  const jest = objectOf(manifest.jest);
  const jestRoot = resolvePath(folder, stringsOf(jest.rootDir)[0] ?? ".");
  return [
    ...Object.entries(objectOf(manifest._moduleAliases)).map(([key, value]) =>
      aliasFor(
        key,
        stringsOf(value).map((path) => resolvePath(folder, path)),
      ),
    ),
    ...Object.entries(objectOf(jest.moduleNameMapper)).flatMap(([key, value]) =>
      jestAlias(key, stringsOf(value), jestRoot),
    ),
    ...scriptsOf(pkg)
      .flatMap((script) => /\bNODE_PATH=([\w./:-]+)/.exec(script)?.[1]?.split(":") ?? [])
      .map((path) => searchIn(resolvePath(folder, path))),
  ];
}

function frameworkAliases(files: Files, pkg: Package, configs: ConfigFile[], paths: string[]): Alias[] {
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
