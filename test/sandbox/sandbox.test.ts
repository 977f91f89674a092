import { describe, expect, test } from "vitest";
import {
  MemoryLimitError,
  OutputLimitError,
  Sandbox,
  ScriptError,
  StackLimitError,
  TimeLimitError,
} from "../../src/sandbox/index.js";

const MIB = 1024 * 1024;
const gives = (value, output = "") => ({ value, output, error: undefined, stateLost: false });

describe("evaluating", () => {
  test("gives the value and the output, and keeps state until a reset", async () => {
    const sandbox = new Sandbox();
    expect(await sandbox.evaluate("let n = 1; console.log('n is', n, { n }); [n, { a: null }]")).toEqual(
      gives([1, { a: null }], 'n is 1 {"n":1}\n'),
    );
    expect(await sandbox.evaluate("++n")).toEqual(gives(2));
    await sandbox.reset();
    expect(await sandbox.evaluate("typeof n")).toEqual(gives("undefined"));
  });

  test("waits for a promise, and runs evaluations in the order of the calls", async () => {
    const sandbox = new Sandbox();
    const results = await Promise.all([
      sandbox.evaluate("var a: number = 1", { file: "first.ts" }),
      sandbox.evaluate("(async () => (await a) + 1)()"),
    ]);
    expect(results).toEqual([gives(undefined), gives(2)]);
  });

  test("keeps instances apart", async () => {
    const [one, other] = [new Sandbox(), new Sandbox()];
    await one.evaluate("globalThis.secret = 1; Object.prototype.polluted = 1");
    expect(await other.evaluate("[typeof secret, 'polluted' in {}]")).toEqual(gives(["undefined", false]));
    expect("polluted" in {}).toBe(false);
  });

  test.each([
    ["\n\nnull.a", "a.js", "a.js:3: TypeError: cannot read property 'a' of null"],
    ["\nlet = = 1", "a.js", "a.js:2: SyntaxError: unexpected token in expression: '='"],
    ["type A = {\n  a: 1;\n};\nenum E { a }\nthrow new Error(E[0] as string)", "(x)/a.ts", "(x)/a.ts:5: Error: a"],
    ["\nlet a: = 1", "a.ts", "a.ts:2: SyntaxError: Unexpected token"],
    ["namespace N { f() }", "a.ts", "a.ts:1: a script cannot have a namespace; use an object, or `declare` for types"],
    ["throw { code: 7 }", "a.js", '{"code":7}'],
    ["new Promise(() => {})", "a.js", "the script waits for a promise that nothing will settle"],
  ])("tells the error of %j", async (code, file, message) => {
    const { error } = await new Sandbox().evaluate(code, { file });
    expect([error.constructor, error.message]).toEqual([ScriptError, message]);
  });

  test("refuses limits that are out of range", () => {
    expect(() => new Sandbox({ limits: { timeMs: NaN } })).toThrow("limits.timeMs has to be a number from 1 to");
  });
});

describe("a module", () => {
  test("has its default export called with data and host functions", async () => {
    const reported = [];
    const code = `import type { Project } from "archcheck";
      export default async function check(project: Project, suffix: string) {
        for (const file of project.files(undefined)) project.report({ file: file + suffix });
        return "done";
      }`;
    const project = { files: (module) => [String(module)], report: (entry) => void reported.push(entry) };
    expect(await new Sandbox().runModule(code, { file: "rule.ts", args: [project, "!"] })).toEqual(gives("done"));
    expect(reported).toEqual([{ file: "undefined!" }]);
  });

  test("without a default export is an error", async () => {
    const { error } = await new Sandbox().runModule("export const a = 1");
    expect(error.message).toBe("TypeError: the module has to export a function as its default");
  });
});

describe("the host", () => {
  test("is not there", async () => {
    const sandbox = new Sandbox({ globals: { host: () => ({}) } });
    const names = ["process", "require", "module", "fetch", "setTimeout", "WebAssembly", "std", "os"];
    const probes = [...names.map((name) => `typeof ${name}`), "host.constructor('return typeof process')()"];
    expect(await sandbox.evaluate(`[${probes}]`)).toEqual(gives(probes.map(() => "undefined")));
  });

  test("cannot be imported", async () => {
    const sandbox = new Sandbox();
    const message = 'Error: a script cannot import "node:fs" or anything else';
    expect((await sandbox.evaluate("import('node:fs')")).error.message).toBe(message);
    expect((await sandbox.runModule("import fs from 'node:fs'; export default () => fs")).error.message).toBe(message);
  });

  test("gives and takes copies of plain data only", async () => {
    const kept = { list: [1], run() {} };
    const sandbox = new Sandbox({ globals: { get: () => kept, echo: (value) => value } });
    const code = "const copy = get(); copy.list.push(2); [typeof copy.run, echo({ f() {}, text: '\\0\\ud800é' })]";
    expect(await sandbox.evaluate(code)).toEqual(gives(["undefined", { text: "\0\ud800é" }]));
    expect(kept.list).toEqual([1]);
  });

  test("keeps what it exposed over a reset", async () => {
    const sandbox = new Sandbox();
    await sandbox.evaluate("1");
    sandbox.expose("tools", { version: 2, double: (n) => n * 2 });
    expect(await sandbox.evaluate("tools.double(tools.version)")).toEqual(gives(4));
    await sandbox.reset();
    expect(await sandbox.evaluate("tools.double(3)")).toEqual(gives(6));
  });

  test("throws in the script, at the script's line", async () => {
    const fail = () => {
      throw new RangeError("no such module");
    };
    const sandbox = new Sandbox({ globals: { fail, later: async () => 1 } });
    expect((await sandbox.evaluate("\nfail()")).error).toMatchObject({ line: 2, reason: "RangeError: no such module" });
    expect((await sandbox.evaluate("later()")).error.reason).toContain("not as a promise");
  });
});

describe("limits", () => {
  const TIME = [TimeLimitError, "the script ran for longer than its time limit of 300 ms", { timeMs: 300 }];
  const MEMORY = [
    MemoryLimitError,
    "the script needed more than its memory limit of 16 MiB",
    { memoryBytes: 16 * MIB },
  ];
  const STACK = [StackLimitError, "the script's recursion went too deep (stack overflow)", {}];
  const OUTPUT = [OutputLimitError, "the script wrote more than its output limit of 100 bytes", { outputBytes: 100 }];

  test.each([
    ["an endless loop", "for (;;) try { for (;;); } catch {}", TIME],
    ["a slow regular expression", "/(a+)+$/.test('a'.repeat(60) + 'b')", TIME],
    ["an endless chain of promises", "(async () => { for (;;) await 1; })()", TIME],
    ["a slow built-in", "Array(2 ** 32 - 1).indexOf(1)", TIME],
    ["endless calls of the host", "for (;;) try { text(1); } catch {}", TIME],
    ["a slow toJSON of the result", "({ toJSON() { for (;;); } })", TIME],
    ["a runaway allocation", "(() => { const all = []; for (;;) all.push({ a: [1] }); })()", MEMORY],
    ["one that is kept in a global", "var all = []; for (;;) all.push([1]);", MEMORY],
    ["one that is caught", "{ const all = []; for (;;) try { all.push(new ArrayBuffer(1e6)); } catch {} }", MEMORY],
    ["one large allocation", "new ArrayBuffer(2e9)", MEMORY],
    ["a large answer of the host", "text(2e7)", MEMORY],
    ["deep recursion", "(function f() { f(); })()", STACK],
    ["deep recursion in a built-in", "JSON.parse('['.repeat(1e6))", STACK],
    ["endless output", "for (;;) try { console.log('line'); } catch {}", OUTPUT],
  ])("stop %s, and the sandbox goes on", async (_, code, [kind, message, limits]) => {
    const sandbox = new Sandbox({ limits: { timeMs: 60_000, ...limits }, globals: { text: (n) => "x".repeat(n) } });
    const { error, output } = await sandbox.evaluate(code);
    expect([error.constructor, error.message]).toEqual([kind, message]);
    expect(output).toBe(kind === OutputLimitError ? "line\n".repeat(20) : "");
    expect(await sandbox.evaluate("text(2)")).toEqual(gives("xx"));
  });

  test("say whether the state was lost", async () => {
    const sandbox = new Sandbox({ limits: { memoryBytes: 16 * MIB, timeMs: 60_000 } });
    await sandbox.evaluate("var kept = 1");
    expect((await sandbox.evaluate("new ArrayBuffer(1e8)")).stateLost).toBe(false);
    expect(await sandbox.evaluate("kept")).toEqual(gives(1));
    expect((await sandbox.evaluate("for (;;) kept = [kept]")).stateLost).toBe(true);
    expect(await sandbox.evaluate("typeof kept")).toEqual(gives("undefined"));
  });

  test("can be set by a host function", async () => {
    const report = () => {
      throw new OutputLimitError("too many reports");
    };
    const { error } = await new Sandbox({ globals: { report } }).evaluate("for (;;) try { report(); } catch {}");
    expect([error.constructor, error.message]).toEqual([OutputLimitError, "too many reports"]);
  });
});
