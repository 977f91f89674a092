// Lays out the projects that are timed, each with the configuration that every tool needs.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { corpus, WORK } from "../install.js";

/** The same rules, broken by imports alone. They need no inference. */
export const DIRECT_SPEC = "direct.yml";

const LAYOUTS = {
  "monaco-editor": {
    from: "esm/vs",
    folders: ["base", "platform", "editor"],
    entry: "editor/editor.main.js",
    edited: "base/common/strings.js",
    forbidden: [
      ["base", "platform"],
      ["base", "editor"],
      ["platform", "editor"],
    ],
  },
  three: {
    from: ".",
    folders: ["src"],
    entry: "src/Three.js",
    edited: "src/math/MathUtils.js",
    forbidden: [
      ["src/math", "src/renderers"],
      ["src/core", "src/renderers"],
      ["src/math", "src/core"],
    ],
  },
};

/** With several copies, each stands in a folder of its own and the entry re-exports them all. */
export function corpusProject(name, copies = 1) {
  const { from, folders, entry, edited, forbidden } = LAYOUTS[name];
  const prefixes = copies === 1 ? [""] : Array.from({ length: copies }, (_, index) => `copy${index}/`);
  const rules = forbidden.map((pair) => pair.map((part) => (copies === 1 ? part : `*/${part}`)));
  const main = copies === 1 ? entry : "main.js";
  const reExports = prefixes.map((prefix, index) => `export * as copy${index} from "./${prefix}${entry}";\n`);
  const folder = writeProject(`${name}-${copies}`, main, rules, copies === 1 ? {} : { [main]: reExports.join("") });
  for (const prefix of prefixes) {
    for (const part of folders) {
      fs.cpSync(path.join(corpus(name), from, part), path.join(folder, prefix, part), { recursive: true });
    }
  }
  return { folder, folders, edited: path.join(folder, prefixes[0], edited) };
}

export function writeProject(name, main, forbidden, files) {
  const folder = path.join(WORK, "speed", name);
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(path.join(folder, "node_modules"), { recursive: true });
  execFileSync("git", ["init", "--quiet"], { cwd: folder });
  const configs = {
    "package.json": { name: "timed", version: "1.0.0", type: "module", main },
    "knip.json": { entry: [main], project: ["**/*.js"] },
    ".dependency-cruiser.json": { forbidden: forbidden.map(cruiserRule) },
    "architecture.yml": specOf(forbidden),
    [DIRECT_SPEC]: directSpecOf(forbidden),
  };
  for (const [file, content] of Object.entries({ ...configs, ...files, ".gitignore": "node_modules\n.fallow\n" })) {
    fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    fs.writeFileSync(path.join(folder, file), typeof content === "string" ? content : JSON.stringify(content));
  }
  return folder;
}

function cruiserRule([from, to], index) {
  return { name: `rule-${index}`, severity: "error", from: { path: `^${from}/` }, to: { path: `^${to}/` } };
}

function specOf(forbidden) {
  const moduleOf = (files) => {
    const others = forbidden.filter(([from]) => from === files).map(([, to]) => path.basename(to));
    return [path.basename(files), others.length > 0 ? { files, forbidden: others } : { files }];
  };
  return Object.fromEntries([...new Set(forbidden.flat())].map(moduleOf));
}

function directSpecOf(forbidden) {
  const spec = specOf(forbidden);
  const asAllowed = ([name, { files, forbidden: others }]) => {
    const allowed = [...Object.keys(spec), "unknown"].filter((each) => each !== name && !others?.includes(each));
    return [name, others ? { files, allowed } : { files }];
  };
  return Object.fromEntries(Object.entries(spec).map(asAllowed));
}
