import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { runCommand } from "../../src/cli/process.js";
import { replayOrRun } from "../../src/cli/replay.js";
import { makeProject, run } from "../support/project.js";

const SPEC = "app:\n  files: src/main.ts\n  forbidden: old\nold:\n  files: src/old\n";
const tsconfig = (folder) => JSON.stringify({ compilerOptions: { paths: { "@/*": [`./src/${folder}/*`] } } });
const cart = (first, second) => `export class Cart {\n  ${first}() {}\n  ${second}() {}\n}\n`;
const main = (method) => `import { Cart } from "@/cart";\nnew Cart().${method}();\n`;

/** Each file, and the contents that an edit may give it. Many are of one size. Null deletes it. */
const VERSIONS = {
  "src/main.ts": [main("add"), main("pay"), "const = ;"],
  "src/new/cart.ts": [cart("add", "pay"), cart("add", "tip"), null],
  "src/old/cart.ts": [cart("add", "pay"), cart("tip", "pay"), null],
  "src/page.html": [null, `<button onclick="cart.pay()"></button>`, `<button onclick="cart.tip()"></button>`],
  "src/extra.ts": [null, `import { Cart } from "./new/cart";\nnew Cart().pay();\n`, "export function lone() {}\n"],
  "tsconfig.json": [tsconfig("new"), tsconfig("old"), null],
  "package.json": ['{"private": true}', '{"main": "src/new/cart.ts"}', '{"main": "src/old/cart.ts"}'],
  "architecture.yml": [SPEC, SPEC.replace("src/old", "src/new"), "app: ["],
  "keep.txt": ["Cart.add\n", "Cart.pay\n", null],
  ".gitignore": [null, "src/old\n", "src/new\n"],
};

const COMMANDS = [
  ["dead-code", "--json", "-w", "keep.txt"],
  ["dead-code", "--unsure", "src/new"],
  ["archcheck", "--format", "json"],
];

function firstVersion() {
  const files = Object.entries(VERSIONS).flatMap(([name, [content]]) => (content === null ? [] : [[name, content]]));
  return makeProject({ ...Object.fromEntries(files), "node_modules/.keep": "" });
}

/** The time stamp never changes, so only the content can tell. */
function edit(folder, name, content) {
  const file = path.join(folder, name);
  if (content === null) return fs.rmSync(file, { force: true });
  fs.writeFileSync(file, content);
  fs.utimesSync(file, 1e9, 1e9);
}

/** Runs a command as its `bin` file does, and says whether the command had to be loaded. */
async function cached([command, ...args], cwd, env = {}) {
  const output = { status: 0, stdout: "", stderr: "" };
  const stream = (name) => ({ write: (text) => (output[name] += text) });
  let replayed = true;
  output.status = await replayOrRun(
    command,
    args,
    { cwd, env, stdout: stream("stdout"), stderr: stream("stderr") },
    async (io) => {
      replayed = false;
      return runCommand(await import(`../../src/cli/commands/${command}.ts`), args, io);
    },
  );
  return { output, replayed };
}

function uncached([command, ...args], cwd, env = {}) {
  return run(command, [...args, "--no-cache"], cwd, { env });
}

const cacheOf = (folder) => path.join(folder, "node_modules/.cache/archcheck");
const cacheFiles = (folder) => fs.readdirSync(cacheOf(folder)).map((name) => path.join(cacheOf(folder), name));

test("cached and uncached output are equal after any edits", async () => {
  const change = fc.tuple(fc.constantFrom(...Object.keys(VERSIONS)), fc.nat(2));
  const property = fc.asyncProperty(fc.array(change, { minLength: 8, maxLength: 8 }), async (changes) => {
    const folder = firstVersion();
    for (const [name, version] of changes) {
      edit(folder, name, VERSIONS[name][version]);
      for (const command of COMMANDS) {
        expect((await cached(command, folder)).output).toEqual(await uncached(command, folder));
      }
    }
  });
  await fc.assert(property, { seed: 7, numRuns: 15 });
});

describe.each(COMMANDS.map((command) => [command.join(" "), command]))("%s", (_, command) => {
  test("is replayed while nothing changes", async () => {
    const folder = firstVersion();
    const first = await cached(command, folder);
    expect(first.replayed).toBe(false);
    expect(await cached(command, folder)).toEqual({ output: first.output, replayed: true });
    edit(folder, "src/main.ts", main("pay"));
    expect((await cached(command, folder)).replayed).toBe(false);
  });

  test("writes its report file every time", async () => {
    const folder = firstVersion();
    const report = path.join(makeProject({}), "report");
    for (let round = 0; round < 2; round++) {
      await cached([...command, "--output", report], folder);
      fs.rmSync(report);
    }
  });
});

describe("the cache", () => {
  const [command, text] = COMMANDS;

  test("minds the environment", async () => {
    const folder = firstVersion();
    const plain = await cached(text, folder);
    const coloured = await cached(text, folder, { FORCE_COLOR: "1" });
    expect(coloured.output).toEqual(await uncached(text, folder, { FORCE_COLOR: "1" }));
    expect(coloured.output).not.toEqual(plain.output);
  });

  test("minds a base class that is installed later", async () => {
    const source = `import { Base } from "kit";\nclass Mine extends Base {\n  hook() {}\n  other() {}\n}\nnew Mine();\n`;
    const folder = makeProject({ "main.ts": source, "node_modules/kit/package.json": "{}" });
    const before = await cached(["dead-code", "--json"], folder);
    edit(folder, "node_modules/kit/index.d.ts", "export declare class Base { hook(): void }");
    const after = await cached(["dead-code", "--json"], folder);
    expect(after.output).toEqual(await uncached(["dead-code", "--json"], folder));
    expect(after.output).not.toEqual(before.output);
  });

  test.each([
    ["cut short", (bytes) => bytes.subarray(0, bytes.length >> 1)],
    ["emptied", () => ""],
    [
      "changed, and still well formed",
      (bytes) => Buffer.from(bytes.toString("latin1").replaceAll("pay", "add"), "latin1"),
    ],
  ])("costs only time when it is %s", async (_, damage) => {
    const folder = firstVersion();
    const { output } = await cached(command, folder);
    for (const file of cacheFiles(folder)) fs.writeFileSync(file, damage(fs.readFileSync(file)));
    expect(await cached(command, folder)).toEqual({ output, replayed: false });
  });

  test("costs only time when it cannot be written", async () => {
    const folder = firstVersion();
    edit(folder, "node_modules/.cache", "a file in the folder's place");
    expect((await cached(command, folder)).output).toEqual(await uncached(command, folder));
  });

  test("serves a checkout in another folder", async () => {
    const shared = makeProject({});
    const packs = () => fs.readdirSync(shared).filter((name) => name.startsWith("facts-"));
    await cached([...command, "--cache-dir", shared], firstVersion());
    const written = packs().map((name) => [name, fs.statSync(path.join(shared, name)).ino]);
    await cached([...command, `--cache_dir=${shared}`], firstVersion());
    expect(written).toHaveLength(1);
    expect(packs().map((name) => [name, fs.statSync(path.join(shared, name)).ino])).toEqual(written);
  });

  test("keeps a type whole that a parameter and its property share", async () => {
    const folder = makeProject({
      "node_modules/.keep": "",
      "main.ts": `class Saw { run() {} }
        class Drill { run() {} }
        class Box { constructor(public tools: any[]) {} }
        const box = new Box([new Saw()]);
        box.tools.push(new Drill());
        box.tools[0].run();`,
    });
    const clean = { status: 0, stdout: "No dead code found. Scanned 1 file.\n", stderr: "" };
    expect((await cached(["dead-code"], folder)).output).toEqual(clean);
    expect(await cached(["dead-code", "--unsure"], folder)).toEqual({ output: clean, replayed: false });
    expect(await uncached(["dead-code", "--jobs", "2"], folder)).toEqual(clean);
  });

  test.each(["1", "2"])("sees an edit to a source that is read after many megabytes, with %s jobs", async (jobs) => {
    const padding = `/*${"padding\n".repeat(600_000)}*/`;
    const folder = makeProject({
      "node_modules/.keep": "",
      ...Object.fromEntries(["a", "b", "c"].map((name) => [`${name}.js`, padding])),
      "z.mjs": "function before() {}",
    });
    const run = async () => {
      const { output, replayed } = await cached(["dead-code", "--json", "--jobs", jobs], folder);
      const { findings, summary } = JSON.parse(output.stdout);
      return { names: findings.map(({ name }) => name), files: summary.files, replayed };
    };
    expect(await run()).toEqual({ names: ["before"], files: 4, replayed: false });
    expect(await run()).toEqual({ names: ["before"], files: 4, replayed: true });
    fs.writeFileSync(path.join(folder, "z.mjs"), "function after() {}");
    expect(await run()).toEqual({ names: ["after"], files: 4, replayed: false });
  });

  test("minds the name of the project's folder, which an index.vue there goes by", async () => {
    const component = "<script>export default { methods: { open() {} } };</script>";
    const names = ["Menu", "Dialog"];
    const files = (name) => [
      [`${name}/package.json`, "{}"],
      [`${name}/index.vue`, component],
    ];
    const parent = makeProject(Object.fromEntries(names.flatMap(files)));
    for (const name of names) {
      const { output } = await cached(["dead-code", "--json", "--cache-dir", "../cache"], path.join(parent, name));
      expect(JSON.parse(output.stdout).findings.map((each) => `${each.owner}.${each.name}`)).toEqual([`${name}.open`]);
    }
  });

  test("does not pile up, and deletes only its own files", async () => {
    const folder = firstVersion();
    await cached(command, folder);
    edit(cacheOf(folder), "facts-and-figures.txt", "old, and not ours");
    edit(cacheOf(folder), "facts-0123", "old, and of another version");
    for (let round = 0; round < 30; round++) {
      edit(folder, "src/extra.ts", `export const round = ${round};`);
      await cached([...command, "--minimum", String(round)], folder);
    }
    const names = fs.readdirSync(cacheOf(folder));
    expect(names.length).toBeLessThanOrEqual(12 + 16 + 1);
    expect(names).toContain("facts-and-figures.txt");
    expect(names).not.toContain("facts-0123");
  });

  test("is not written under --no-cache, nor into a project with no node_modules", async () => {
    const folder = firstVersion();
    await cached([...command, "--no-cache"], folder);
    expect(fs.readdirSync(path.join(folder, "node_modules"))).toEqual([".keep"]);
    const bare = makeProject({ "a.js": "" });
    await cached(["dead-code"], bare);
    expect((await cached(["dead-code"], bare)).replayed).toBe(true);
    expect(fs.readdirSync(bare)).toEqual(["a.js"]);
  });
});
