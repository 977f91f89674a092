import { describe, expect, test } from "vitest";
import { makeProject } from "../support/project.js";
import { check, checkIn, specOf } from "./support.js";

const FILES = {
  "web/a.ts": 'import { pool } from "../db/b";\nexport const list = () => pool.query("x", 1);\n',
  "db/b.ts": "export const pool = connect();\n",
};

function runScript(code, { name = "rule.js", args = [] } = {}) {
  return check(specOf(["web", "db"], `script: ${name}`), { ...FILES, [name]: code }, ...args);
}

describe("a script", () => {
  test("sees files, dependencies and matches, and reports", async () => {
    const { status, report } = await runScript(`export default function check(project) {
      const seen = [project.files(), project.files("db"), project.dependencies(), project.search("$DB.query($$$ARGS)", "web")];
      project.report({ file: "web/a.ts", line: 2, message: JSON.stringify(seen) });
    }`);
    expect(status).toBe(1);
    expect(report.violations).toMatchObject([
      { type: "script", file_origin: "web/a.ts", line_origin: 2, module_origin: "web", module_target: null },
    ]);
    const use = { file: "web/a.ts", line: 2, origin: "list", target: "db/b.ts", symbol: "pool", typeOnly: false };
    expect(JSON.parse(report.violations[0].message)).toEqual([
      ["db/b.ts", "rule.js", "web/a.ts"],
      ["db/b.ts"],
      [{ from: "web", to: "db", ...use }],
      [{ file: "web/a.ts", line: 2, column: 27, text: 'pool.query("x", 1)', captures: { DB: "pool", ARGS: '"x", 1' } }],
    ]);
  });

  test("that reports nothing passes, and what it prints goes to standard error", async () => {
    const code = "export default async () => console.log(typeof process, typeof require, typeof fetch);";
    expect(await runScript(code)).toMatchObject({
      status: 0,
      violations: [],
      stderr: "warning: rule.js printed:\nundefined undefined undefined\n",
    });
  });

  test("in TypeScript fails at its own line", async () => {
    const code = [
      'import type { ScriptProject } from "archcheck";',
      "interface Unused {",
      "  a: string;",
      "}",
      "export default function check(project: ScriptProject): void {",
      '  project.files("wbe");',
      "}",
    ];
    expect(await runScript(code.join("\n"), { name: "rules/r.ts" })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(
        /^error: the script rule rules\/r.ts failed: rules\/r.ts:6: .*no module `wbe`; did you mean `web`\?\n$/,
      ),
    });
  });

  test.each([
    ["for (;;);", ["--script-time=0.2"], /time limit of 200 ms; --script-time/],
    ["/(a+)+$/.test('a'.repeat(50) + 'b');", ["--script-time=0.2"], /time limit/],
    [
      "for (const all = []; ; ) all.push(new Array(1e5).fill(1));",
      ["--script-memory=16"],
      /memory limit of 16 MiB; --script-memory/,
    ],
    ["(function down() { down(); })();", [], /recursion/],
    ["for (;;) console.log('x'.repeat(1000));", [], /output limit of 1 MiB; --script-output/],
    ["for (;;) try { project.report({ file: 'a', message: 'x'.repeat(1000) }); } catch {}", [], /output limit/],
    ["return import('node:fs');", [], /node:fs|import/],
    ["project.report({ file: 'web/a.ts' });", [], /rule.js:1: .*project.report needs \{ file, line, message \}/],
    ["project.report({ file: '../x.ts', message: 'm' });", [], /a file of the project/],
    ["project.report({ file: 'web/a.ts', line: 0, message: 'm' });", [], /a line from 1 up/],
    ["project.search('(');", [], /pattern/],
  ])("is stopped: %s", async (body, args, message) => {
    const { status, stderr } = await runScript(`export default (project) => { ${body} }`, { args });
    expect(status).toBe(2);
    expect(stderr).toMatch(/^error: the script rule rule.js failed: /);
    expect(stderr).toMatch(message);
  });

  test("is neither an orphan nor unclaimed", async () => {
    const spec = specOf(["web", "db"], "script: rule.js", "no_orphans: true", "no_unclaimed_files: true");
    expect((await check(spec, { ...FILES, "rule.js": "export default () => {};" })).violations).toEqual([]);
  });

  test("cannot have its limits raised by the spec", async () => {
    const { status, stderr } = await check(specOf(["web"], "{ script: rule.js, time: 100 }"), FILES);
    expect([status, stderr]).toEqual([2, expect.stringContaining("unknown key `time`")]);
  });

  test.each([
    ["missing.js", "there is no script missing.js"],
    ["../outside.js", "is outside the project"],
    ["link.js", "is outside the project"],
    [".env", "has to end in .js"],
  ])("has to be a script of the project: %s", async (name, message) => {
    const folder = makeProject({
      "app/architecture.yml": specOf(["web"], `script: ${name}`),
      "app/web/a.ts": "",
      "app/.env": "KEY=1",
      "app/link.js -> ../outside.js": "",
      "outside.js": "export default () => {};",
    });
    expect(await checkIn(`${folder}/app`)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});
