import { describe, expect, test } from "vitest";
import { check } from "./support.js";

/** What the code is not allowed to do. */
async function refused(privileges, code, file = "m/a.ts") {
  const { report, stderr } = await check(`m: { files: m, privileges: { ${privileges} } }\n`, { [file]: code });
  expect(stderr).toBe("");
  return report.violations.map(({ message }) => message.replace("module m is not allowed to ", ""));
}

describe("deny", () => {
  test.each([
    ["network", "fetch(url);", "use fetch (network)"],
    ["network", "const get = fetch; export const f = () => get(url);", "use fetch (network)"],
    ["network", "window['fetch'](url);", "use fetch (network)"],
    ["network", "const g = globalThis as any; g.self.fetch?.(url);", "use fetch (network)"],
    ["network", "export const f = (get = fetch) => 1;", "use fetch (network)"],
    ["network", "run({ fetch });", "use fetch (network)"],
    ["network", "declare const fetch: any; fetch(url);", "use fetch (network)"],
    ["network", "export const get: typeof fetch = fetch;", "use fetch (network)"],
    ["network", "new WebSocket(url);", "use WebSocket (network)"],
    ["network", "import 'node:https';", "use node:https (network)"],
    ["network", "export { get } from 'http';", "use node:http.get (network)"],
    ["network", "export * from 'http';", "use node:http (network)"],
    ["filesystem", "const { stat } = await import('fs/promises'); stat(p);", "use node:fs.promises (filesystem)"],
    [
      "filesystem_write",
      "import fs from 'fs'; fs.readFileSync(p); fs.rmSync(p);",
      "use node:fs.rmSync (filesystem_write)",
    ],
    ["filesystem_write", "import { rm as r } from 'fs/promises'; r(p);", "use node:fs.promises.rm (filesystem_write)"],
    [
      "filesystem_write",
      "const { promises: { rm } } = require('fs'); rm(p);",
      "use node:fs.promises.rm (filesystem_write)",
    ],
    ["filesystem_write", "import('fs').then((fs) => fs.default.rm(p));", "use node:fs.rm (filesystem_write)"],
    ["process", "import { spawn } from 'child_process'; spawn(c);", "use node:child_process.spawn (process)"],
    ["eval", "new Function('return 1');", "use Function() (eval)"],
    ["eval", "(0, eval)('1');", "use eval (eval)"],
    ["dom", "x instanceof HTMLInputElement;", "use HTMLInputElement (dom)"],
    ["dom", "window.myFlag;", "use window.myFlag (dom)"],
    ["clock", "new Date();", "use Date() (clock)"],
    ["clock", "import { performance } from 'perf_hooks'; performance.now();", "use performance.now (clock)"],
    ["random", "import { randomUUID } from 'crypto'; randomUUID();", "use node:crypto.randomUUID (random)"],
    ["Math.random", "const { random } = Math; random();", "use Math.random"],
    ["Date.now", "let d; if (x) d = Date; export const f = () => d.now();", "use Date.now"],
    ["process.env", "import { env } from 'node:process'; env.HOME;", "use process.env"],
    ["import.meta.env", "import.meta.env.MODE;", "use import.meta.env"],
    ["fs.rm", "require('node:fs').rm(p);", "use node:fs.rm"],
    ["write process.env", "process.env.A = process.env.B;", "write process.env"],
    ["write process.env", "delete process.env[name];", "write process.env"],
    ["write process.env", "Object.assign(process.env, more);", "write process.env"],
    ["read process.env", "process.env.A = process.env.B;", "use process.env"],
    ["write counter", "counter++;", "write counter"],
    ["process, '!process.env'", "process.exit(process.env.CODE);", "use process.exit (process)"],
  ])("%s catches %s", async (list, code, expected) => {
    expect(await refused(`deny: [${list}]`, code)).toEqual([expected]);
  });

  test.each([
    ["network", "export const f = (fetch) => fetch(url);"],
    ["network", "f(); function f() { fetch(); function fetch() {} }"],
    ["network", "import { fetch } from 'mock'; api.fetch(fetch, { fetch: 1 }, 'fetch');"],
    ["network", "const window = { fetch() {} }; window.fetch();"],
    ["network", "import type { Server } from 'http'; let a: Server, b: WebSocket;"],
    ["network", "export class A { constructor(private get: typeof fetch) { get(url); } }"],
    ["clock", "let timer: ReturnType<typeof window.setTimeout>;"],
    ["process", "declare const process: any;"],
    ["network", "import { Server, type Agent } from 'http'; let s: Server;"],
    ["filesystem_write", "import * as fs from 'fs'; fs.promises.readFile(p);"],
    ["eval", "x instanceof Function; Function.prototype.call;"],
    ["clock", "new Date(text); Date.parse(text); Date.UTC(1);"],
    ["random", "import { createHash } from 'crypto'; createHash(Math.max(1));"],
    ["write process.env", "run(process.env.HOME, { ...process.env });"],
    ["read process.env", "process.env.TZ = 'UTC';"],
  ])("%s lets %s pass", async (list, code) => {
    expect(await refused(`deny: [${list}]`, code)).toEqual([]);
  });

  test("stands once for each declaration, at the first use", async () => {
    const code = "export class A {\n  a() { fetch(1); }\n  b() { fetch(2); }\n}\nexport const b = () => fetch(3);\n";
    const { violations } = await check("m: { files: m, privileges: { deny: network } }\n", { "m/a.ts": code });
    expect(violations).toEqual(["privilege m/a.ts:2 A -> fetch", "privilege m/a.ts:5 b -> fetch"]);
  });

  test("stands where the name is written, and for an import where it is used", async () => {
    const code = [
      'import { rmSync } from "fs";',
      "const url = process.env.URL;",
      "const { fetch: get } = globalThis;",
      "export const load = () => get(url.trim(), url);",
      "export const clear = () => rmSync(url);",
    ];
    const spec = "m: { files: m, privileges: { deny: [network, filesystem, process.env] } }\n";
    expect((await check(spec, { "m/a.ts": code.join("\n") })).violations).toEqual([
      "privilege m/a.ts:2 url -> process.env",
      "privilege m/a.ts:3 get -> fetch",
      "privilege m/a.ts:5 clear -> node:fs.rmSync",
    ]);
  });

  test("comes to an end in a loop over members", async () => {
    const code = "let n = document; while (n) n = n.a ?? n.b ?? n.c ?? n.d;";
    expect(await refused("deny: document.a", code)).toEqual(["use document.a"]);
  });
});

describe("allow", () => {
  test.each([
    ["pure", "JSON.stringify([Math.max(NaN, 1), new Date(0), new Map(), undefined]); throw new RangeError();", []],
    ["pure", "module.exports = globalThis.Object.keys(require('pkg'));", []],
    [
      "pure",
      "Math.random(); Date.now(); new Date(); console.log(1);",
      ["Math.random", "Date.now", "Date()", "console.log"],
    ],
    ["pure", "import { join } from 'path'; join('a');", ["node:path.join"]],
    [
      "pure, path, console.log",
      "import { join } from 'path'; console.log(join('a')); console.error();",
      ["console.error"],
    ],
    ["Date.parse", "Date.parse(''); Date.parse(Date);", ["Date"]],
    ["pure", "globalThis[String(1)];", ["globalThis"]],
  ])("%s and %s", async (list, code, expected) => {
    expect(await refused(`allow: [${list}]`, code)).toEqual(expected.map((name) => `use ${name}`));
  });

  test("tells reading from writing", async () => {
    const code = "Array.prototype.last = process.env.A;\nprocess.env.B = '';";
    expect(await refused("allow: [pure, read process.env]", code)).toEqual([
      "write Array.prototype",
      "write process.env",
    ]);
  });

  test("takes JSX, types and the macros of a component for no globals", async () => {
    expect(await refused("allow: []", "export const A = (p: HTMLElement) => <div />;", "m/a.tsx")).toEqual([]);
    expect(await refused("allow: []", "<script setup>defineProps([]);</script>", "m/a.vue")).toEqual([]);
  });
});
