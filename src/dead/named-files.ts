// Names and paths in strings: of the code, of manifests and of configs.
import { Op } from "../facts/instructions.js";
import type { LinkedFile } from "../program/program.js";
import type { Resolution } from "../project/types.js";
import { rootSite, type Site } from "../program/flow/file-state.js";
import { folderOf, isWithin, nameOf, relativePath, resolvePath } from "../project/posix.js";
import { readTextIfAny } from "../project/text.js";
import type { Context } from "./context.js";
import { isTestFile } from "./test-files.js";

const CONFIG_FILE = /(\.(jsonc?|json5|ya?ml|toml)|\/\.[\w.-]+rc|\/(Dockerfile|Procfile|Makefile))$/;
/** These list files without loading them, or are too large to be worth a look. */
const NO_LOADER =
  /(^|\/)([\w.-]*lock[\w.-]*|[jt]sconfig[\w.-]*|(knip|biome|typedoc|jsr|deno)\.jsonc?|[\w.-]*baseline[\w.-]*)$/;
const READING_MODULES = new Set(["fs", "path", "url", "os", "assert", "test"]);
const LOADERS = /^(eval|Function|globalThis|global|Worker|Bun|Deno)$/;
const LARGEST_CONFIG = 200_000;
/** The globs of these tools say what to check or to watch, not what to load. */
const LISTS_FILES =
  /(^|\/)(\.[^/]+|package\.json|(eslint|prettier|stylelint|tailwind|uno|vite|vitest|jest|tsup|tsdown|rollup|webpack|karma|knip|lint-staged|nx|turbo|project|gulpfile|gruntfile)\b[^/]*)$|\/\.github\//i;

export function followStrings(context: Context): void {
  const { liveness, doubts } = context;
  liveness.listeners.push({
    activated(file, unit) {
      if (unit.strings.length === 0) return;
      const site: Site = { file, unit, line: file.facts.definitions[unit.definition ?? -1]?.line ?? 1 };
      const { path } = file.linked;
      const reason = `a string in ${relativePath(context.cwd, path)} is its name`;
      for (const text of unit.strings) {
        if (!/[./]/.test(text)) doubts.name(text, reason, site);
        else if (!onlyReadsFiles(file.linked)) doubtNamedFiles(context, path, text, site);
        else for (const named of context.program.project.sourcesNamedBy(path, text)) context.namedByPath.add(named);
      }
    },
    loadedUnknown: (site) => doubtUnimported(context, site),
  });
  for (const path of context.program.project.assets) {
    if (CONFIG_FILE.test(path) && !NO_LOADER.test(path)) followConfig(context, path);
  }
}

/** A script that can open a file, but can neither run one nor pass a path to code that could. */
function onlyReadsFiles({ facts, resolutions }: LinkedFile): boolean {
  const isHarmless = (each: Resolution): boolean =>
    each.kind === "package" && each.builtin && READING_MODULES.has(each.name);
  if (facts.exports.length > 0 || resolutions.length === 0 || !resolutions.flat().every(isHarmless)) return false;
  return facts.units.every(({ code }) =>
    code.every(
      (step) => step[0] !== Op.Load && step[0] !== Op.Exports && (step[0] !== Op.Global || !LOADERS.test(step[2])),
    ),
  );
}

export function doubtNamedFiles(context: Context, from: string, text: string, site: Site): void {
  if (text.includes("*") && (LISTS_FILES.test(from) || /^(\.\/)?((src|lib)\/)?\*\*\/\*(\.[\w{},]+)?$/.test(text)))
    return;
  for (const path of context.program.project.sourcesNamedBy(from, text)) {
    const file = context.program.files.get(path);
    context.namedByPath.add(path);
    if (file && path !== from) context.doubts.exports(file, `${relativePath(context.cwd, from)} names its file`, site);
  }
}

function followConfig(context: Context, path: string): void {
  const text = configText(context, path);
  if (text === undefined || text.length > LARGEST_CONFIG || text.includes('"compilerOptions"')) return;
  const site = rootSite(`${relativePath(context.cwd, path)} names its file`);
  for (const word of new Set(text.split(/[\s"'`=[\]():;]+|,(?![\w,]*\})/))) {
    if (word.length > 200 || !/\/|\.[cm]?[jt]sx?$/.test(word) || word.startsWith("//") || word.endsWith("*")) continue;
    doubtNamedFiles(context, path, word, site);
    // A cloud function is written as its file and its export: `src/jobs.nightly`.
    if (/\/[\w-]+\.(?![cm]?[jt]sx?$|json$)\w+$/.test(word))
      doubtNamedFiles(context, path, word.replace(/\.\w+$/, ""), site);
  }
}

/** The entries of a manifest are the public API's business, and its `files` load nothing. */
function configText({ program: { project } }: Context, path: string): string | undefined {
  if (nameOf(path) !== "package.json") return readTextIfAny(path);
  const manifest = project.packages.find(({ folder }) => folder === folderOf(path))?.manifest ?? {};
  const isOther = (key: string): boolean =>
    !/^(main|module|source|exports|imports|typ|browser$|files$|sideEffects|dead-code)|ependencies/.test(key);
  return JSON.stringify(Object.entries(manifest).filter(([key]) => isOther(key))).replaceAll('\\"', " ");
}

/** `require(name)` may load what nothing else does: in the folders that its file names, or else anywhere in the package. */
function doubtUnimported(context: Context, site: Site): void {
  const { project } = context.program;
  const { path, facts } = site.file!.linked;
  const pkg = project.packageOf(path);
  const strings = new Set(facts.units.flatMap((unit) => unit.strings));
  const folders = [...strings].flatMap((text) =>
    [folderOf(path), pkg?.folder ?? project.root].map((base) => resolvePath(base, text)),
  );
  const candidates = context.files.filter(
    (file) =>
      project.packageOf(file.path) === pkg && file.path !== path && !isTestFile(relativePath(project.root, file.path)),
  );
  const named = candidates.filter((file) =>
    folders.some((folder) => isWithin(folder, file.path) && !isWithin(folder, path)),
  );
  const loadable = named.length > 0 ? named : candidates.filter((file) => !context.doubts.isImported(file));
  const reason = `${relativePath(context.cwd, path)}:${site.line} loads a file by a computed path`;
  for (const file of loadable) {
    context.namedByPath.add(file.path);
    context.doubts.exports(file, reason, site);
  }
}
