import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { expect, test } from "vitest";
import { makeProject, run } from "../support/project.js";
import { compile, env, lines, PACKAGES, SHOP, SHOP_RAN } from "./fixtures.js";

const record = (args, folder) => run("dead-code-whitelist", ["--", process.execPath, ...args], folder, { env });

test("records a command and its child processes, and sends their output to standard error", async () => {
  const folder = makeProject({
    "main.mjs": `import { execFileSync } from "node:child_process";
      function start() { console.log("out"); execFileSync(process.execPath, ["lib é/child.cjs"]); }
      function stop() {}
      start();`,
    "lib é/child.cjs":
      "\uFEFFfunction P() {}\r\nP.prototype.start = function () {};\r\nexports.work = () => {};\r\nexports.rest = () => {};\r\nexports.work(new P());",
  });
  expect(await record(["main.mjs"], folder)).toEqual({
    status: 0,
    stdout: lines("lib é/child.cjs:P", "lib é/child.cjs:work", "main.mjs:start"),
    stderr: "out\nthe run: 2 of 2 files matched the project\n",
  });
});

test("records a child that is ended by a signal, which still ends it", async () => {
  const folder = makeProject({
    "main.js": `const child = require("node:child_process").fork("server.js");
      child.on("message", () => child.kill()).on("exit", (_, signal) => console.log(signal));`,
    "server.js": "function serve() { setInterval(() => {}, 1000); process.send('up'); }\nserve();",
  });
  expect(await record(["main.js"], folder)).toMatchObject({
    status: 0,
    stdout: "server.js:serve\n",
    stderr: expect.stringMatching(/^SIGTERM\n/),
  });
});

test("records a command that empties the coverage folder first, as c8 does", async () => {
  const folder = makeProject({
    "main.js": `require("node:fs").rmSync(process.env.NODE_V8_COVERAGE, { recursive: true, force: true });
      require("node:child_process").execFileSync(process.execPath, ["child.js"]);`,
    "child.js": "function work() {}\nwork();",
  });
  expect(await record(["main.js"], folder)).toMatchObject({ status: 0, stdout: "child.js:work\n" });
});

test("prints the list when the user stops a server", async () => {
  const folder = makeProject({
    "server.js": "function serve() { setInterval(() => {}, 1000); console.log('up'); }\nserve();",
  });
  const bin = path.join(import.meta.dirname, "../../bin/dead-code-whitelist.js");
  const child = spawn(process.execPath, [bin, "--", process.execPath, "server.js"], { cwd: folder, env });
  const output = child.stdout.toArray();
  await once(child.stderr, "data");
  child.kill("SIGINT");
  expect([(await once(child, "close"))[0], (await output).join("")]).toEqual([0, "server.js:serve\n"]);
});

test.each(["es5", "es2022"])("follows the source maps of tsc --target %s", async (target) => {
  // ES5 has no private names.
  const plain = (text) => text.replaceAll("#sum", "$sum");
  const folder = makeProject({ ...SHOP, "src/cart.ts": plain(SHOP["src/cart.ts"]) });
  compile(folder, target);
  expect(await record(["dist/main.js"], folder)).toMatchObject({ status: 0, stdout: plain(SHOP_RAN) });
});

test.each(["commonjs", "module"])("follows the source maps of tsx, in a package of type %s", async (type) => {
  const folder = makeProject({ ...SHOP, "package.json": JSON.stringify({ name: "shop", type }) });
  expect(await record([`${PACKAGES}/tsx/dist/cli.mjs`, "src/main.ts"], folder)).toMatchObject({
    status: 0,
    stdout: SHOP_RAN,
  });
});

test("names the report to pass for a runner that hides its coverage", async () => {
  const folder = makeProject({ ...SHOP, "a.test.ts": "import './src/main';\ntest('a', () => {});" });
  const { status, stdout, stderr } = await record([`${PACKAGES}/vitest/vitest.mjs`, "run", "--globals"], folder);
  expect([status, stdout, stderr.split("\n").at(-2)]).toEqual([
    2,
    "",
    "error: vitest hides the code that it runs from V8's coverage; run `vitest run --coverage --coverage.reporter=json` and pass coverage/coverage-final.json instead",
  ]);
});

test.each([
  [
    ["--", process.execPath, "a.js"],
    `\`${process.execPath} a.js\` failed with status 3. No list is printed, since what did not run would be missing from it.`,
  ],
  [["--", "no-such-program"], "cannot run no-such-program: there is no such command"],
  [
    ["--", "git", "--version"],
    "the command left no V8 coverage: it started no Node process, or cleared its environment; pass its lcov or Istanbul report instead",
  ],
  [["--"], "name a command after --, as in `dead-code-whitelist -- npm test`"],
  [[], "name a record of a run, or a command after --; `dead-code-whitelist --help` has examples"],
])("%j exits 2", async (args, message) => {
  const folder = makeProject({ "a.js": "function f() { process.exit(3); }\nf();" });
  const { status, stdout, stderr } = await run("dead-code-whitelist", args, folder, { env });
  expect([status, stdout, stderr.split("\n").at(-2)]).toEqual([2, "", `error: ${message}`]);
});
