// The sources that manifests, configs and shell scripts name. Their formats are many, so they are read as words.
import { rootSite } from "../../program/flow/file-state.js";
import { folderOf, nameOf, relativePath, resolvePath } from "../../project/posix.js";
import { readTextIfAny } from "../../project/text.js";
import type { Context } from "../context.js";
import type { FolderNames } from "./loaded-folders.js";
import { doubtHandler, doubtNamedFiles } from "./named-files.js";
import { isOwnFile } from "./own-files.js";

const CONFIG_FILE =
  /(\.(jsonc?|json5|ya?ml|toml|sh|tf|opts)|\/\.[\w.-]+rc|\/(Dockerfile|Procfile|Makefile)|\/\.husky\/[\w-]+)$/;
/** These list files without loading them, or are too large to be worth a look. */
const NO_LOADER =
  /(^|\/)(([\w.-]*[.-])?lock(file)?\.[\w.-]+|[jt]sconfig[\w.-]*|(knip|biome|typedoc|jsr|deno)\.jsonc?|[\w.-]*baseline[\w.-]*|\.vscode\/[^/]+)$/;
const LARGEST_CONFIG = 200_000;
/** The keys and options whose value is an export, of a file that is given elsewhere or not at all. */
const NAMES_EXPORT =
  /(?:--(?:target|entry-point)[= ]|(?:operationId|operation-id|entry_?point|FUNCTION_TARGET)["']?\s*[:=]\s*["']?)(?:[\w/]+[.#])?(\w+)/gi;
/** `--rulesdir rules`, `"migrationsDir": "db"`, but no folder to write to or to work in. */
const NAMES_FOLDER =
  /(?:dir(?:ectory)?|folder|\Bpath|-path)(?<!(?:out|output|dest|work|working)[_-]?(?:dir\w*|folder|path))["']?[ :=]+["']?([\w./-]+)/gi;
const DENO_MAP = /"(?:imports|exports)"\s*:\s*(?:\{[^}]*|"[^"]*)/g;
const SCRIPT_RULE = /\bscript["']?:\s*["']?([^\s"',}]+)/g;

export function followConfigFiles(context: Context, plugins: readonly string[], folders: FolderNames): void {
  for (const path of context.program.project.assets) {
    followLoadingParts(context, path);
    const text = CONFIG_FILE.test(path) && !NO_LOADER.test(path) ? configText(context, path) : undefined;
    if (text === undefined || text.length > LARGEST_CONFIG || text.includes('"compilerOptions"')) continue;
    if (!isOwnFile(path, text)) {
      followWords(context, path, text);
      for (const [, folder] of text.matchAll(NAMES_FOLDER))
        folders.doubt(path, folders.filesLoadedFrom(path, folder!), rootSite("a config names its folder"));
    } else
      for (const [, script] of text.matchAll(SCRIPT_RULE)) keepPlugin(context, resolvePath(folderOf(path), script!));
  }
  for (const path of plugins) keepPlugin(context, path);
}

/** Tailwind's `@config` and `@plugin` in a style sheet, and the maps of Deno's config. The rest of these loads nothing. */
function followLoadingParts(context: Context, path: string): void {
  const { project } = context.program;
  const hasTailwind =
    path.endsWith(".css") && project.packages.some(({ dependencies }) => dependencies.has("tailwindcss"));
  const part = hasTailwind ? /@(?:config|plugin)\s+["'].*/g : /\/deno\.jsonc?$/.test(path) ? DENO_MAP : undefined;
  if (part) followWords(context, path, readTextIfAny(path)?.match(part)?.join("\n") ?? "");
}

/** Our own plugins and script rules. */
function keepPlugin({ program, liveness: { solver }, namedByPath }: Context, path: string): void {
  const file = program.files.get(path);
  const target = file && program.resolveExport(file, "default");
  if (file) namedByPath.add(file.path);
  if (target) solver.revealer.expose(target, rootSite("archcheck loads it", solver.file(file), 1));
}

export function followWords(context: Context, path: string, text: string): void {
  const site = rootSite(`${relativePath(context.cwd, path)} names its file`);
  for (const word of pathsIn(text)) doubtNamedFiles(context, path, word, site);
  for (const [, value] of text.matchAll(/handler["']?\s*[:=]\s*["']?([^\s"',]+)/gi)) {
    doubtHandler(context, path, value!, site);
  }
  const reason = `${relativePath(context.cwd, path)} names it as a handler`;
  for (const [, name] of text.matchAll(NAMES_EXPORT)) context.doubts.inOrphans(name!, reason, rootSite(reason));
}

/** Most lines have none, above all in the translations of an application, and are not split. */
function pathsIn(text: string): Set<string> {
  const lines = text.split("\n").filter((line) => /\/|\.[cm]?[jt]s/.test(line));
  const isPath = (word: string): boolean =>
    /\/|\.[cm]?[jt]sx?$/.test(word) && !word.startsWith("//") && !word.endsWith("*") && word.length <= 200;
  return new Set(lines.flatMap((line) => line.split(/[\s"'`=[\]():;]+|,(?![\w,]*\})/).filter(isPath)));
}

/** The entries of a manifest are the public API's business, and its `files` load nothing. */
function configText({ program: { project } }: Context, path: string): string | undefined {
  if (nameOf(path) !== "package.json") return readTextIfAny(path);
  const manifest = project.packages.find(({ folder }) => folder === folderOf(path))?.manifest ?? {};
  const isOther = (key: string): boolean =>
    !/^(main|module|source|exports|imports|typ|browser$|files$|sideEffects|dead-code)|ependencies/.test(key);
  return JSON.stringify(Object.entries(manifest).filter(([key]) => isOther(key))).replaceAll('\\"', " ");
}
