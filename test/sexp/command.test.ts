import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { makeProject, run } from "../support/project.js";

const done = (stdout, stderr = "") => ({ status: 0, stdout, stderr });
const read = (folder, file) => fs.readFileSync(path.join(folder, file), "utf8");

test("print and emit undo each other", async () => {
  const folder = makeProject({ "a.ts": "\uFEFFlet a: B = 'c'" });
  const text = '(program (var let (declarator (id a (:type (ts-ref (id B)))) (str "c"))))\n';
  expect(await run("sexp", ["print", "a.ts"], folder)).toEqual(done(text));
  expect(await run("sexp", ["print", "-"], folder, { stdin: "let a: B = 'c'" })).toEqual(done(text));
  expect(await run("sexp", ["emit", "--quotes=single"], folder, { stdin: text })).toEqual(done("let a: B = 'c';\n"));
});

test.each([
  [["print", "missing.js"], "", "cannot read missing.js: there is no such file"],
  [["print", "bad.js"], "", "bad.js:1:3: Unexpected token"],
  [["emit"], "(program", "standard input:1:1: this `(` is never closed"],
  [["emit"], "(programme)", "standard input: there is no node type `programme`: (programme)"],
  [
    ["emit"],
    "(program (expr (member (id a) null)))",
    "standard input: this tree is no valid program (Unexpected token): a.;",
  ],
  [["grep", "f(", "."], "", "pattern:1:3: Unexpected token"],
  [["rewrite", "f($A)", "g($B)", "."], "", "replacement:1:3: the pattern captures no `B`"],
])("%j refuses bad input", async (args, stdin, message) => {
  const result = await run("sexp", args, makeProject({ "bad.js": "f(" }), { stdin });
  expect(result).toEqual({ status: 2, stdout: "", stderr: `error: ${message}\n` });
});

test("format prints, and with --yes writes, keeping line ends", async () => {
  const folder = makeProject({ "a.js": "if(a){b}// c\r\n", "b.ts": "let d;\n", "c.vue": "<script>e</script>" });
  expect(await run("sexp", ["format", "a.js"], folder)).toEqual(done("if (a) {\r\n  b;\r\n} // c\r\n"));
  expect(read(folder, "a.js")).toBe("if(a){b}// c\r\n");
  expect(await run("sexp", ["format", "--yes", "--indent", "tab", "."], folder)).toEqual(
    done("Formatted 1 file.\n", "warning: c.vue is left as it is: its markup is not in the tree\n"),
  );
  expect([read(folder, "a.js"), read(folder, "c.vue")]).toEqual([
    "if (a) {\r\n\tb;\r\n} // c\r\n",
    "<script>e</script>",
  ]);
});

test("grep prints one line a match, and exits 1 for none", async () => {
  const folder = makeProject({
    "src/a.ts": "x = { url };\n  fetch(url, {\n    b,\n  });",
    "src/b.vue": "<template>fetch(a)</template>\n<script>fetch('\x1b')</script>",
  });
  expect(await run("sexp", ["grep", "fetch($URL, $$$)", "src"], folder)).toEqual(
    done("src/a.ts:2:3: fetch(url, { b, })\nsrc/b.vue:2:9: fetch('\\u001b')\n"),
  );
  expect(await run("sexp", ["grep", "--sexp", "(id url)"], folder)).toEqual(
    done("src/a.ts:1:7: url\nsrc/a.ts:2:9: url\n"),
  );
  expect(await run("sexp", ["grep", "-$A", "src"], folder)).toEqual({ status: 1, stdout: "", stderr: "" });
});

test("grep does not say that nothing matches when it could not read a file", async () => {
  expect(await run("sexp", ["grep", "a"], makeProject({ "bad.js": "\nf(" }))).toEqual({
    status: 2,
    stdout: "",
    stderr: "warning: skipped bad.js:2: Unexpected token\n",
  });
});

test("rewrite shows a diff, and changes files only with --yes", async () => {
  const before = "\uFEFF<p>f(1)</p>\r\n<script>f(1);  f?.(2)</script>\r\n";
  const folder = makeProject({ "a.js": "f( 3 )\n", "b.svelte": before });
  expect(await run("sexp", ["rewrite", "f($A)", "g($A)", "a.js"], folder)).toEqual(
    done(
      "--- a/a.js\n+++ b/a.js\n@@ -1,1 +1,1 @@\n-f( 3 )\n+g(3)\n",
      "Nothing was changed. Add --yes to rewrite 1 match in 1 file.\n",
    ),
  );
  expect(read(folder, "a.js")).toBe("f( 3 )\n");
  expect(await run("sexp", ["rewrite", "f($A)", "g($A)", ".", "--yes"], folder)).toEqual(
    done(
      "Rewrote 2 matches in 2 files.\n",
      "warning: b.svelte:2:16 is left as it is: it has types, modifiers or a `?.` that the pattern does not have\n",
    ),
  );
  expect([read(folder, "a.js"), read(folder, "b.svelte")]).toEqual(["g(3)\n", before.replace("f(1);", "g(1);")]);
});

test("rewrite leaves a file that it would break, and goes on", async () => {
  const folder = makeProject({ "a.js": "let a;", "b.js": "f(a);" });
  const result = await run("sexp", ["rewrite", "a", "b.c", "--yes"], folder);
  expect(result).toEqual({
    status: 2,
    stdout: "Rewrote 1 match in 1 file.\n",
    stderr: expect.stringMatching(/^warning: skipped a.js: the result would not parse/),
  });
  expect([read(folder, "a.js"), read(folder, "b.js")]).toEqual(["let a;", "f(b.c);"]);
});
