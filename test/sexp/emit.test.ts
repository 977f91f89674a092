import { expect, test } from "vitest";
import { emit, EmitError, equal, fromText, parse, toText } from "../../src/toolkit.js";

test.each([
  [
    "a.js",
    "#!/usr/bin/env node\n'use strict'; ('no directive'); a || (b || c); a, (b, c); (a?.b).c; new (f())(); ({ a: a = 1, b = 2 } = c); [, , a]",
  ],
  [
    "a.js",
    "x = [1e21, 0.1, 1e999, 10n, /a\\/b/gu, '\\0\\u2028\\ud800\"\\'', `a\\`${b}\n`]; if (a) for (;;) if (b) c; else d; else e; for (var i = (a in b); ; ) ; (function () {})()",
  ],
  [
    "a.js",
    "import a, * as b from 'a' assert { type: 'json' }; export * as c from 'c' with { type: 'json' }; export { a as 'x y' }",
  ],
  [
    "a.js",
    "@a.b() export class A { static #a = 1; accessor b; static { using c = d; } async *[e]() { yield* await import('a', b); } }",
  ],
  ["a.jsx", "<A.B c='&amp;\"' {...d} e={<>f &lt; {g}{/* */}</>}>\n  text\n</A.B>"],
  [
    "a.ts",
    "abstract class A<const T extends B = C> extends D<T> implements E { constructor(@F() private readonly a?: T) { super(); } abstract b(): this is A<T>; [c: string]: 1 }",
  ],
  [
    "a.ts",
    "type A = B extends (a: infer C) => D ? { readonly [K in keyof T as `a${K}`]-?: T[K] } : (E | F)[]; f?.<A>(); (<A>a) = b! satisfies C",
  ],
  [
    "a.d.ts",
    "declare module 'a' { export = b; } declare global { const enum A { b = 1 } } declare namespace A.B { function f(): void; } import c = require('c')",
  ],
  [
    "a.js",
    "// @flow\ntype A = {| +a?: ?B, [c]: 1n, ...D |}; opaque type E: F = G; declare function f(a: A): boolean %checks(a); (a: any); enum H { I }",
  ],
])("%s comes back from its text: %s", (file, source) => {
  const tree = parse(source, file);
  expect(toText(parse(emit(fromText(toText(tree))), file))).toBe(toText(tree));
});

const COMMENTED = `// Heading.

/**
 * A cart.
 */
class Cart {
  limit = 0xff; // trailing

  /**
   * Sums.
   */
  total(/* first */ items) {
    // leading
    const text = \`a
 b\`;

    return /** @type {Item} */ (items[0]).price + "it's";
    // last
  }
}
`;

test("keeps comments, blank lines and the spelling of numbers", () => {
  expect(emit(parse(COMMENTED))).toBe(COMMENTED);
});

test("keeps a comment between a decorator and its method", () => {
  const source = "class A {\n  @B\n  // why\n  public async c() {}\n}\n";
  expect(emit(parse(source, "a.ts"))).toBe(source);
});

test("takes quotes and indentation, which leave a template's lines alone", () => {
  const expected = COMMENTED.replace(/^( {2})+/gm, (spaces) => "\t".repeat(spaces.length / 2)).replace(
    `"it's"`,
    "'it\\'s'",
  );
  expect(emit(parse(COMMENTED), { indent: "tab", quotes: "single" })).toBe(expected);
  const jsx = parse("function f() { return <a b='c\n  d'>\n  e\n</a>; }");
  expect(equal(parse(emit(jsx, { indent: 4 })), jsx)).toBe(true);
});

test("takes overrides by type", () => {
  const overrides = {
    num: (node) => (node.body[0] > 9 ? `0x${node.body[0].toString(16)}` : undefined),
    array: (node, print) => `Object.freeze(${print(node)})`,
  };
  expect(emit(parse("f([1, 255, []])"), { overrides })).toBe("f(Object.freeze([1, 0xff, Object.freeze([])]));\n");
});

test.each([
  ["(binary ** (num -1) (binary + (id a) (id b)))", "(-1) ** (a + b)"],
  ["(ts-union (ts-any) (ts-conditional (ts-any) (ts-any) (ts-any) (ts-any)))", "any | (any extends any ? any : any)"],
])("adds the parentheses that %s needs", (text, source) => {
  expect(emit(fromText(text))).toBe(source);
});

test.each([
  ["(cal (id f))", "there is no node type `cal`: (cal (id f))"],
  [
    "(if (id a) (empty))",
    "`if` takes test, consequent, alternate, with null for one that is absent: (if (id a) (empty))",
  ],
  ["(id a (:async))", "`id` has no tag `:async`: (id a (:async))"],
  ["(arrow (id a) (id a))", "expected `(params …)`: (arrow (id a) (id a))"],
  ["(call f)", "a node has a part of the wrong kind"],
])("refuses %s", (text, message) => {
  expect(() => emit(fromText(text))).toThrow(EmitError);
  expect(() => emit(fromText(text))).toThrow(message);
});
