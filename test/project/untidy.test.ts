import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { loadFacts } from "../../src/project/load-facts.js";
import { openProject } from "../../src/project/open.js";
import { makeProject, run } from "../support/project.js";

const BIN = path.resolve("bin/dead-code.js");
const CART = "export class Cart {\n  größe() {}\n  pay() {}\n}\nnew Cart().pay();\n";

async function report(folder, ...args) {
  const { stdout, stderr } = await run("dead-code", ["--json", "--no-cache", ...args], folder);
  const { findings, skipped } = JSON.parse(stdout);
  return {
    findings: findings.map((each) => `${each.confidence} ${each.file}:${each.line} ${each.name}`),
    skipped,
    stderr,
  };
}

test.each([
  ["a byte-order mark and CRLF", Buffer.from(`\uFEFF${CART.replaceAll("\n", "\r\n")}`)],
  ["CR", Buffer.from(CART.replaceAll("\n", "\r"))],
  ["UTF-16", Buffer.from(`\uFEFF${CART}`, "utf16le")],
  ["a Windows code page", Buffer.from(CART, "latin1")],
])("a source with %s reads as the clean one", async (_, bytes) => {
  expect(await report(makeProject({ "cart.ts": bytes }))).toEqual({
    findings: ["sure cart.ts:2 größe"],
    skipped: [],
    stderr: "",
  });
});

test("a video is skipped and named", async () => {
  const packet = Buffer.from([0x47, 0x40, 0x00, 0x10, ...Array.from({ length: 184 }, (_, i) => (i * 37) % 256)]);
  const reason = "it holds binary data, not text in UTF-8, UTF-16 or Windows-1252";
  expect(await report(makeProject({ "cart.ts": CART, "clip.ts": Buffer.concat(Array(50).fill(packet)) }))).toEqual({
    findings: ["sure cart.ts:2 größe"],
    skipped: [{ file: "clip.ts", line: null, reason }],
    stderr: `warning: skipped clip.ts: ${reason}\n`,
  });
});

test("a file that goes after the scan is skipped", async () => {
  const root = makeProject({ "a.js": "", "b.js": "" });
  const project = openProject({ root });
  fs.rmSync(`${root}/a.js`);
  const { facts, skipped } = await loadFacts(project, { cache: false });
  expect([...facts.keys()]).toEqual([`${root}/b.js`]);
  expect(skipped).toEqual([{ file: `${root}/a.js`, line: null, reason: "there is no such file", words: [] }]);
});

test.skipIf(process.getuid?.() === 0 || process.platform === "win32")("what may not be read is skipped", async () => {
  const folder = makeProject({ "cart.ts": CART, "locked.ts": "", "vault/a.ts": "" });
  for (const name of ["locked.ts", "vault"]) fs.chmodSync(path.join(folder, name), 0);
  const { skipped } = await report(folder).finally(() => fs.chmodSync(path.join(folder, "vault"), 0o700));
  expect(skipped.map(({ file, reason }) => `${file}: ${reason}`).sort()).toEqual([
    "locked.ts: permission is denied",
    "vault: permission is denied",
  ]);
});

test("bundles and build output get no findings, and a bundle's uses count", async () => {
  const folder = makeProject({
    "package.json": '{"private": true}',
    "src/cart.js": "window.cart = new (class Cart {\n  pay() {}\n})();\nfunction spare() {}\nexport {};\n",
    "dist/cart.js": "function spare() {}\n",
    "vendor/widget.min.js": "function a(){}function b(c){c.pay()}b(window.cart)",
  });
  expect((await report(folder)).findings).toEqual(["sure src/cart.js:4 spare"]);
});

test("a run from a subfolder sees the uses outside it", async () => {
  const folder = makeProject({
    "package.json": '{"private": true}',
    "src/tax.js": "export function used() {}\nexport function spare() {}\n",
    "test/tax.js": 'import { used } from "../src/tax.js";\nused();\n',
  });
  expect((await report(`${folder}/src`)).findings).toEqual(["sure tax.js:2 spare"]);
});

test("names that objects have already survive the cache", async () => {
  const folder = makeProject({ "a.js": "function __proto__() {}\nfunction constructor() {}\nexport {};\n" });
  for (let round = 0; round < 2; round++) {
    const { findings } = JSON.parse((await run("dead-code", ["--json"], folder)).stdout);
    expect(findings.map(({ name }) => name)).toEqual(["__proto__", "constructor"]);
  }
});

test.each(["1", "2"])("the limits hold under a cap on memory and time, with --jobs %s", (jobs) => {
  const nested = (depth, inner) => `log(${"[".repeat(depth)}${inner}${"]".repeat(depth)});\n`;
  const names = ["inDeep", "inTooDeep", "inHuge", "nowhere"];
  const folder = makeProject({
    "lib.js": names.map((name) => `export function ${name}() {}\n`).join(""),
    "deep.js": `import { inDeep } from "./lib.js";\n${nested(1900, "inDeep()")}`,
    "too-deep.js": nested(2100, "inTooDeep()"),
    "endless.js": "(".repeat(2_000_000),
    "huge.js": `${"filler();\n".repeat(2_200_000)}inHuge();\n`,
  });
  const args = ["--max-old-space-size=300", BIN, "--json", "--no-cache", "--jobs", jobs];
  const { status, stdout } = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8", timeout: 100_000 });
  expect(status).toBe(0);
  const { findings, skipped } = JSON.parse(stdout);
  expect(findings.map(({ name, confidence }) => `${confidence} ${name}`)).toEqual([
    "unsure inTooDeep",
    "unsure inHuge",
    "sure nowhere",
  ]);
  expect(skipped.map(({ file, reason }) => `${file}: ${reason}`)).toEqual([
    "endless.js: its code is nested too deeply",
    "huge.js: it is larger than the limit of 20 MiB",
    "too-deep.js: The code is nested more than 2000 levels deep",
  ]);
});
