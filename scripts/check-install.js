// Installs the package as a user would, from its tarball and from a git URL, and tries everything that it offers.
// The git route takes the last commit. Both need the npm registry.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";

const PROJECT = path.resolve(import.meta.dirname, "..");
const PACKED = /^(package\.json|architecture\.schema\.json|README\.md|LICENSE|bin\/[\w-]+\.js|dist\/.+\.(js|d\.ts))$/;

const FILES = {
  "package.json": JSON.stringify({ name: "shop", private: true, type: "module" }),
  "architecture.yml": "model:\n  files: src/cart.js\n  forbidden: view\nview:\n  files: src/page.js\n",
  "src/page.js": "export const show = (text) => console.log(text);\n",
  "src/cart.js": `import { show } from "./page.js";
class Cart {
  total() {
    return 3;
  }

  applyCoupon() {}
}
show(new Cart().total());
`,
};

const LIBRARY_USE = `import { checkArchitecture, findDeadCode } from "archcheck";
import { parse } from "archcheck/sexp";
import { Sandbox } from "archcheck/sandbox";

const dead: string[] = (await findDeadCode({ paths: ["src"] })).findings.map((finding) => finding.name);
const broken: number = (await checkArchitecture({})).violations.length;
const tree: string = parse("1", "a.js").type;
// @ts-expect-error: the types are real, and not \`any\`.
parse("1", "a.js").nothing;
console.log(dead.join(), broken, tree, typeof Sandbox);
`;

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "archcheck-install-"));
try {
  tryInstalled("tarball", pack());
  tryInstalled("git", `git+${pathToFileURL(PROJECT)}#${run(PROJECT, "git", ["rev-parse", "HEAD"]).trim()}`);
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}

function pack() {
  run(PROJECT, "npm", ["pack", "--pack-destination", scratch]);
  const tarball = path.join(scratch, fs.readdirSync(scratch)[0]);
  const names = run(scratch, "tar", ["tzf", tarball])
    .trim()
    .replaceAll(/^package\//gm, "")
    .split("\n");
  assert.deepEqual(
    names.filter((name) => !PACKED.test(name)),
    [],
    "the tarball holds files that are not needed",
  );
  assert.ok(names.includes("LICENSE"), "the tarball has no licence");
  return tarball;
}

function tryInstalled(route, source) {
  const folder = path.join(scratch, route);
  for (const [name, text] of Object.entries(FILES)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  run(folder, "npm", ["install", "--save-dev", "--no-audit", "--no-fund", "--prefer-offline", source]);
  tryLibrary(folder);
  tryCommands(folder);
  console.log(`installed from ${route}: every command and library entry works`);
}

function tryCommands(folder) {
  const command = (name, args, status) => run(folder, path.join(folder, "node_modules/.bin", name), args, status);
  const read = (name) => fs.readFileSync(path.join(folder, name), "utf8");
  assert.match(command("archcheck", ["--graph", "graph.svg", "--report-dir", "report"], 1), /src\/cart\.js/);
  assert.match(read("graph.svg"), /<svg/);
  assert.match(command("dead-code", ["src", "--no-cache", "--jobs", "2"]), /applyCoupon/);
  assert.match(command("dead-code-whitelist", ["--", process.execPath, "src/cart.js"]), /total/);
  assert.match(command("sexp", ["grep", "new $CLASS()", "src"]), /src\/cart\.js:9/);
  command("dead-code-rm", ["--yes", "src"]);
  assert.doesNotMatch(read("src/cart.js"), /applyCoupon/);
}

/** Our own compiler checks the declarations too, in a project that has no `@types`. */
function tryLibrary(folder) {
  fs.writeFileSync(path.join(folder, "use.mts"), LIBRARY_USE);
  const compiler = path.join(PROJECT, "node_modules/typescript/bin/tsc");
  run(folder, process.execPath, [compiler, "--strict", "--module", "nodenext", "--target", "es2022", "use.mts"]);
  assert.equal(run(folder, process.execPath, ["use.mjs"]), "applyCoupon 1 program function\n");
}

function run(cwd, file, args, expected = 0) {
  const { status, stdout, stderr, error } = spawnSync(file, args, { cwd, encoding: "utf8" });
  assert.equal(status, expected, `${file} ${args.join(" ")} ended with ${error ?? status}\n${stdout}${stderr}`);
  return stdout;
}
