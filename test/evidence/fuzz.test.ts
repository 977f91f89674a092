import fs from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { makeProject, run } from "../support/project.js";

const soup = (...tokens) => fc.array(fc.constantFrom(...tokens), { maxLength: 16 }).map((list) => list.join(""));

/** Whatever the files hold, the command gives a list or a plain error. */
async function survives(args, contents, numRuns = 250) {
  const folder = makeProject({
    "package.json": '{ "name": "a" }',
    "a.js": "export function f() {}\nexport class A { x = 1; m() {} }",
  });
  const property = fc.asyncProperty(fc.record(contents), async (files) => {
    for (const [name, content] of Object.entries(files)) fs.writeFileSync(`${folder}/${name}`, content);
    expect((await run("dead-code-whitelist", args, folder)).stderr).not.toContain("internal error");
  });
  await fc.assert(property, { seed: 9, numRuns });
}

test("routes and logs", async () => {
  const path = soup("/", "a", ":id", ":", "*", "?", "(", ")", "{", "}", "\\", "%", "%C3", "-", ".", "+", "[");
  const line = soup(
    '"GET /',
    "a",
    "/",
    "%",
    "%C3",
    '"',
    " HTTP/1.1",
    "\n",
    "\r",
    "{",
    "}",
    '"req":',
    '"method":"GET",',
    '"url":',
    "null",
    "\0",
  );
  await survives(
    ["--routes", "routes", "log"],
    { routes: path.map((text) => `GET /${text} f`), log: fc.oneof(line, fc.uint8Array()) },
    600,
  );
});

test("lcov", async () => {
  const text = soup(
    "SF:",
    "a.js",
    "\n",
    "FN:",
    "FNDA:",
    "FNL:",
    "FNA:",
    "0,",
    "1,",
    "2,",
    "99,",
    "f",
    "(anonymous_0)",
    "<instance_members_initializer>",
  );
  await survives(["record"], { record: text.map((rest) => `SF:a.js\n${rest}`) });
});

test("records in JSON", async () => {
  const odd = fc.constantFrom(0, 1, 7, 22, -1, 1e9, 0.5, null, "f", "", [], {});
  const mappings = soup("A", "C", "D", "g", ",", ";", "AAAA", "!");
  const map = fc.record({
    version: fc.constant(3),
    sources: fc.oneof(odd, fc.constant(["a.js"])),
    mappings: fc.oneof(odd, mappings),
  });
  const v8 = fc.tuple(odd, odd, odd, fc.option(map)).map(([functionName, startOffset, endOffset, data]) => ({
    result: [
      {
        scriptId: "1",
        url: "file:///x/a.js",
        functions: [{ functionName, ranges: [{ startOffset, endOffset, count: 1 }] }],
      },
    ],
    "source-map-cache": { "file:///x/a.js": { data, lineLengths: [22, 30] } },
  }));
  const profile = fc.tuple(odd, odd, odd).map(([functionName, lineNumber, columnNumber]) => ({
    nodes: [{ callFrame: { scriptId: "1", url: "/x/a.js", functionName, lineNumber, columnNumber } }],
  }));
  const istanbul = fc
    .tuple(odd, odd, odd)
    .map(([name, line, column]) => ({ "a.js": { fnMap: [{ name, loc: { start: { line, column } } }], f: [1] } }));
  await survives(["record"], { record: fc.oneof(v8, profile, istanbul).map((record) => JSON.stringify(record)) }, 500);
});

test("sources that register routes", async () => {
  const value = fc.constantFrom(
    "a",
    "b",
    "a.b",
    "this.a",
    "[a]",
    "[, b]",
    "{ a, ...b }",
    "'/x'",
    "a + b",
    "`${a}`",
    "(a) => b",
    "a()",
    "new a()",
    "require('./b.js')",
    "...a",
    "express()",
    "",
  );
  const statement = fc.tuple(
    fc.constantFrom(
      "var a = X",
      "var { b = 1 } = X",
      "var [b] = X",
      "a.use(X, Y)",
      "a.get(X, Y)",
      "a.route(X).get(Y)",
      "a.register(X, Y)",
      "module.exports = X",
      "b(X, Y)",
      "for (a of X) b.use(Y)",
      "(@Controller(X) class a extends b { @Get(Y) m() {} })",
      "a.setGlobalPrefix(X, Y); a.enableVersioning(Y); RouterModule.register(X)",
    ),
    value,
    value,
  );
  const source = fc.array(statement, { maxLength: 6 }).map((list) =>
    list
      .map(([form, x, y]) => form.replaceAll("X", x).replaceAll("Y", y))
      .filter((text) => !/= (\.\.\.|$)|\(, |of (\.\.\.|\))/.test(text))
      .join(";\n"),
  );
  await survives(
    ["--print-routes", "b.js"],
    { "b.js": source.map((text) => `var express = require("express"), b = express();\n${text}`) },
    600,
  );
});
