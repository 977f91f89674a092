import { execFile, spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test, vi } from "vitest";
import { withProgressLine } from "../../src/cli/progress.js";
import { makeProject, run } from "../support/project.js";

const bin = (name) => path.resolve(`bin/${name}.js`);

function chain(length) {
  const link = (i) => `import { f${i + 1} } from "./m${i + 1}.js";\nexport function f${i}() { f${i + 1}(); }\n`;
  return {
    ...Object.fromEntries(Array.from({ length }, (_, i) => [`m${i}.js`, link(i)])),
    "broken.js": "const = ;",
    "architecture.yml": "first:\n  files: m0.js\n  forbidden: second\nsecond:\n  files: m1.js\n",
    "node_modules/.keep": "",
  };
}

test.each(["dead-code", "archcheck"])("%s gives the same bytes with any number of threads", async (command) => {
  const folder = makeProject(chain(30));
  const withJobs = (jobs) => run(command, ["--format", "json", "--no-cache", "--jobs", jobs], folder);
  const alone = await withJobs("1");
  expect(alone.stdout).toContain("m0.js");
  expect(await withJobs("3")).toEqual(alone);
});

test("processes that share a cache agree", async () => {
  const cwd = makeProject(chain(30));
  const { stdout } = await run("dead-code", ["--json", "--no-cache"], cwd);
  const start = () => promisify(execFile)(process.execPath, [bin("dead-code"), "--json"], { cwd });
  const outputs = [...(await Promise.all([start(), start(), start()])), await start()];
  expect(outputs.map((output) => output.stdout)).toEqual(Array(4).fill(stdout));
});

function watching(command, args, cwd) {
  const child = spawn(process.execPath, [bin(command), "--watch", ...args], { cwd });
  onTestFinished(() => child.kill());
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  return async (...texts) => {
    const hasAll = () => [...texts, "Watching for changes"].forEach((text) => expect(output).toContain(text));
    await vi.waitFor(hasAll, { timeout: 60_000 });
    output = "";
  };
}

test("dead-code --watch sees edits and new files", async () => {
  const folder = makeProject({ "src/a.js": "export function first() {}" });
  const shows = watching("dead-code", [], folder);
  await shows("first");
  fs.writeFileSync(`${folder}/src/a.js`, "export function other() {}");
  await shows("other");
  fs.mkdirSync(`${folder}/src/new`);
  fs.writeFileSync(`${folder}/src/new/b.js`, "export function third() {}");
  await shows("other", "third");
});

test("archcheck --watch outlives a broken spec", async () => {
  const files = chain(2);
  const folder = makeProject({ ...files, "architecture.yml": "first: [" });
  const shows = watching("archcheck", [], folder);
  await shows("error:");
  fs.writeFileSync(`${folder}/architecture.yml`, files["architecture.yml"]);
  await shows("m0.js");
});

test("the progress line shows after a second, and other output wipes it", () => {
  vi.useFakeTimers({ toFake: ["performance"] });
  onTestFinished(() => vi.useRealTimers());
  let screen = "";
  const terminal = { isTTY: true, write: (text) => (screen += text) };
  const io = withProgressLine({ cwd: "/", env: {}, stdout: terminal, stderr: terminal });
  io.onProgress(1, 3);
  expect(screen).toBe("");
  vi.advanceTimersByTime(1001);
  io.onProgress(2, 3);
  io.onProgress(3, 3);
  io.stdout.write("report");
  expect(screen.split("\r\x1b[K")).toEqual(["", "Reading 2 of 3 files", "Analysing 3 files", "report"]);
});
