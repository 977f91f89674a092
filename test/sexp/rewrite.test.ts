import { expect, test } from "vitest";
import { rewriter } from "../../src/toolkit.js";

test.each([
  [
    "$A.indexOf($B) !== -1",
    "$A.includes($B)",
    "if ( (a||b).indexOf( c.indexOf(1)!==-1 ) !== -1 )  d // e",
    "if ( (a||b).includes(c.includes(1)) )  d // e",
  ],
  [
    "add($A, $B)",
    "$A + $B",
    "add(1, 2) * 3; (add(a, b)).c; add(a - b, c - d); add({}, 1); () => add({}, 2)",
    "(1 + 2) * 3; (a + b).c; a - b + (c - d); ({} + 1); () => ({} + 2)",
  ],
  [
    "or($A, $B)",
    "$A ?? $B",
    "or(a || b, c) && d; or(a ? b : c, () => d)",
    "((a || b) ?? c) && d; (a ? b : c) ?? (() => d)",
  ],
  [
    "len($A)",
    "$A.length",
    "a\nlen([1])\nlen(1); len(new A); len(a?.b); new (len(f()))()",
    "a\n;[1].length\n;(1).length; (new A).length; (a?.b).length; new (f().length)()",
  ],
  ["neg($A)", "-$A", "neg(-a); neg(a) ** 2", "- -a; (-a) ** 2"],
  ["id($A)", "$A", "id(id(a + b)) * 2; f(id((a, b)))", "(a + b) * 2; f((a, b))"],
  [
    "f($$$A)",
    "g(0, $$$A)",
    "f(); f((a, b), ...c); f(a, // one\n  b /* two */)",
    "g(0); g(0, (a, b), ...c); g(0, a, // one\n  b /* two */)",
  ],
  ["log($$$)", "", "a()\n  log(1);\nif (b) log(2);\n", "a()\nif (b) {}\n"],
  [
    "swap($A, $B)",
    "const t = $A;\n$A = $B;\n$B = t",
    "{\r\n  swap(a, b);\r\n}",
    "{\r\n  const t = a;\r\n  a = b;\r\n  b = t;\r\n}",
  ],
  [
    "var $A = $B",
    "let $A = $B;",
    "export var a: A = 1; for (var i = 0; ; ); var { b } = c\n",
    "export let a: A = 1; for (let i = 0; ; ); let { b } = c\n",
  ],
  ["if (!$C) $A; else $B;", "if ($C) $B; else $A;", "if (!a) { b } else c();", "if (a) c(); else { b }"],
  [
    "foo",
    "bar",
    "import { foo } from 'a'; a.foo; ({ foo, foo: 1 }); export { foo }",
    "import { foo as bar } from 'a'; a.foo; ({ foo: bar, foo: 1 }); export { bar as foo }",
  ],
  ["Array<$T>", "$T[]", "let a: Array<A | B>, b: Array<Array<C>>", "let a: (A | B)[], b: C[][]"],
  [
    "<Old $$$P>$$$C</Old>",
    "<New $$$P>$$$C</New>",
    "<Old a='1' b>\n  c <d/>\n</Old>",
    "<New a='1' b>\n  c <d/>\n</New>",
  ],
  [
    "function $F($$$P) { $$$B }",
    "const $F = ($$$P) => {\n  $$$B\n}",
    "function a(b) {\n  // c\n  d();\n  e()\n}",
    "const a = (b) => {\n  // c\n  d();\n  e()\n};",
  ],
])("%s becomes %j", (pattern, replacement, before, after) => {
  expect(rewriter(pattern, replacement)(before, "a.tsx")).toMatchObject({ text: after, leftAlone: [] });
});

test("takes an S-expression pattern, with code or a tree as the replacement", () => {
  for (const replacement of ["g($X)", "(call (id g) $X)"]) {
    expect(rewriter("(call (id /^f/) $X)", replacement, { sexp: true })("fa(1); h(2)").text).toBe("g(1); h(2)");
  }
});

test("leaves a match alone where something would be lost", () => {
  const source = "f<T>(1); f?.(2); f(/* why */ 3); a = f(4);";
  const { text, count, leftAlone } = rewriter("f($X)", "throw $X")(source, "a.ts");
  expect([text, count]).toEqual([source, 0]);
  expect(leftAlone.map(({ reason }) => reason)).toEqual([
    "it has types, modifiers or a `?.` that the pattern does not have",
    "it has types, modifiers or a `?.` that the pattern does not have",
    "a comment in it would be lost",
    "its value is used, and the replacement is no expression",
  ]);
});

test("refuses a result that is not the code that was meant", () => {
  expect(() => rewriter("a", "b.c")("let a")).toThrow("the result would not parse (line 1: ");
  expect(() => rewriter("a();", "if (b) c();")("if (d) a(); else e();")).toThrow("would be read as other code");
});

test("refuses a replacement with a hole that the pattern does not fill", () => {
  expect(() => rewriter("f($A)", "g($A, $B)")).toThrow("replacement:1:7: the pattern captures no `B`");
  expect(() => rewriter("f($$$)", "g($$$)")).toThrow("replacement:1:3: give this hole a name");
});
