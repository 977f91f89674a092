import { describe, expect, test } from "vitest";
import * as toolkit from "../../src/toolkit.js";

const { children, code, commentsOf, depth, emit, equal, findChild, fromArray, fromText, locationOf, mass } = toolkit;
const { nodesOfType, parse, s, structure, toArray, toText, walk } = toolkit;

const call = s("call", s("member", s("id", "console"), s("id", "log")), s("str", "hi"));

describe("a node", () => {
  test("goes to arrays and text, and back", () => {
    const array = ["call", ["member", ["id", "console"], ["id", "log"]], ["str", "hi"]];
    const text = '(call (member (id console) (id log)) (str "hi"))';
    expect([toArray(call), toText(call)]).toEqual([array, text]);
    expect([fromArray(array), fromText(text)]).toEqual([call, call]);
  });

  test("equals another wherever that stands", () => {
    expect(equal(nodesOfType(parse("\n console.log('hi')"), "call")[0], call)).toBe(true);
    expect([equal(s("a", 1), s("a", "1")), equal(s("a"), s("b")), equal(s("a"), s("a", null))]).toEqual([
      false,
      false,
      false,
    ]);
  });

  test("has measures", () => {
    expect([depth(call), mass(call), toText(structure(call))]).toEqual([3, 5, "(call (member (id) (id)) (str))"]);
  });

  test("has children, and can be walked with skipping", () => {
    expect([children(call), children(call, "str"), findChild(call, "num")]).toEqual([
      call.body,
      [call.body[1]],
      undefined,
    ]);
    const seen = [];
    walk(call, (node, parent, index) => {
      seen.push([node.type, parent?.type, index]);
      return node.type === "member" ? "skip" : undefined;
    });
    expect(seen).toEqual([
      ["call", undefined, 0],
      ["member", "call", 0],
      ["str", "call", 1],
    ]);
  });

  test("knows its place and its comments", () => {
    const [first, second] = parse("a(); // after a\r\n/** doc */\r  function f() {\n  /* empty */ }", "x.js").body;
    expect([locationOf(second), locationOf(call)]).toEqual([
      { file: "x.js", line: 3, column: 3, endLine: 4 },
      undefined,
    ]);
    const texts = [commentsOf(first).trailing, commentsOf(second).leading, commentsOf(second.body[2]).inner];
    expect(texts.map((comments) => comments.map(({ text }) => text))).toEqual([[" after a"], ["* doc "], [" empty "]]);
  });
});

describe("the text form", () => {
  test("quotes what would be read as something else", () => {
    const tree = s("a", "null", null, "1", 1, "", "a b", "_", "$", "/", "...", "+", true, -0);
    expect(toText(tree)).toBe('(a "null" null "1" 1 "" "a b" "_" "$" "/" "..." + true -0)');
  });

  test("breaks nodes that are too wide", () => {
    expect(toText(call, { width: 34 })).toBe('(call\n  (member (id console) (id log))\n  (str "hi"))');
  });

  test.each([
    ["", "text:1:1: a tree starts with `(`"],
    ["(a\n  (b c)", "text:1:1: this `(` is never closed"],
    ["(a) b", "text:1:5: expected the end, found `b`"],
    ["(a ())", "text:1:5: expected the type of a node, found `)`"],
    ['(a\n "b)', "text:2:2: this string is never closed"],
    ['(a "\\x")', "text:1:4: this string has a line break or an escape that JSON does not have"],
    ["(a ".repeat(100_000), /^text:1:\d+: nested/],
  ])("gives the place of an error (%#)", (text, message) => {
    expect(() => fromText(text)).toThrow(message);
  });
});

describe("a quote", () => {
  test("has holes for trees, lists and values", () => {
    const body = [code`a()`, code`return ${code`b + c`} * ${2}`];
    const tree = code`function ${s("id", "f")}(${[s("id", "b"), s("id", "c")]}) { ${body}; log(${"it's"}, ${null}, ${[]}, $X) }`;
    expect(emit(tree)).toBe('function f(b, c) {\n  a();\n  return (b + c) * 2;\n  log("it\'s", null, $X);\n}');
  });

  test("may be a member, a type or several statements", () => {
    expect([code`m() {}`, code`a; b`, code`{ a: 1 }`, code`keyof T`].map(({ type }) => type)).toEqual([
      "method",
      "program",
      "object",
      "ts-operator",
    ]);
  });

  test("refuses a hole that is no node", () => {
    expect(() => code`"a ${call}"`).toThrow("hole 1 of this quote does not stand for a whole node");
    expect(() => code`f(${undefined})`).toThrow("a quote takes trees, lists of trees and literals, not undefined");
  });
});
