import { describe, expect, test } from "vitest";
import {
  code,
  codePattern,
  emit,
  fromText,
  locationOf,
  m,
  match,
  nodesOfType,
  parse,
  replaceAll,
  replaceFirst,
  s,
  search,
  Sexp,
  sexpPattern,
  toText,
} from "../../src/toolkit.js";

const show = (value) => (Array.isArray(value) ? value.map(show) : value instanceof Sexp ? toText(value) : value);
const shown = (captures) =>
  captures && Object.fromEntries(Object.entries(captures).map(([name, value]) => [name, show(value)]));

describe("a matcher, as functions and as text", () => {
  const tree = fromText("(f (a 1) (b (c x)) (a 1) (d))");
  const { all, any, anything, atom, capture, descendant, followedBy, includes, node, not, rest, type } = m;

  test.each([
    ["(a _)", node("a", anything), ["(a 1)", "(a 1)"]],
    ["(d ...)", node("d", rest), ["(d)"]],
    ["(_ [atom])", node(anything, atom), ["(a 1)", "(c x)", "(a 1)"]],
    ["[type b]", type("b"), ["(b (c x))"]],
    ["(/^[cd]$/ /X/i)", node(/^[cd]$/, /X/gi), ["(c x)"]],
    ["[includes (c x)]", includes(s("c", "x")), ["(b (c x))"]],
    ["[all [descendant x] [not [type f]]]", all(descendant("x"), not(type("f"))), ["(b (c x))", "(c x)"]],
    ["[any (d) (c _)]", any(s("d"), node("c", anything)), ["(c x)", "(d)"]],
    ["[followed-by $x $x]", followedBy(capture("x"), capture("x")), ["(a 1)"]],
    ["(f $x $x ...)", node("f", capture("x"), capture("x"), rest), []],
    ['(a "1")', node("a", "1"), []],
  ])("%s", (text, matcher, expected) => {
    for (const pattern of [sexpPattern(text), matcher]) {
      expect(search(tree, pattern).map((found) => toText(found.node))).toEqual(expected);
    }
  });

  test("tries every way to make its captures agree", () => {
    expect(shown(match(tree, sexpPattern("(f $$$before $x ... $x $$$after)")))).toEqual({
      before: [],
      x: "(a 1)",
      after: ["(d)"],
    });
    expect(shown(match(fromText("(f (g 1 2) 2)"), sexpPattern("(f [descendant $n] $n)")))).toEqual({ n: 2 });
  });

  test("takes any name for a capture", () => {
    expect(Object.keys(match(s("a", 1, 2), sexpPattern("(a $__proto__ $constructor)")))).toEqual([
      "__proto__",
      "constructor",
    ]);
  });

  test.each([
    [
      "(a [nott b])",
      "pattern:1:4: no operator `nott`; there are atom, type, includes, descendant, any, all, not, followed-by",
    ],
    ["[not a b]", "pattern:1:1: `not` takes one pattern"],
    ["(a\n /(/)", "pattern:2:2: Invalid regular expression: /(/: Unterminated group"],
    ["(binary / _ _)", 'pattern:1:9: this regular expression is never closed; the operator is "/"'],
    ["(a]", "pattern:1:3: expected a pattern, found `]`"],
    ["", "pattern:1:1: expected a pattern, found the end"],
  ])("gives the place of the error in %j", (text, message) => {
    expect(() => sexpPattern(text)).toThrow(message);
  });
});

describe("a code pattern", () => {
  const found = (pattern, source, options) =>
    search(parse(source, "a.tsx"), codePattern(pattern, options)).map(({ node }) => source.slice(node.start, node.end));

  test.each([
    [
      "fetch($URL, $$$)",
      "fetch(); fetch(a); fetch(a, b, c); x.fetch(a); 'fetch(a)' // fetch(a)",
      ["fetch(a)", "fetch(a, b, c)"],
    ],
    ["$A === $A", "a.b === (a . b); a.b === a.c", ["a.b === (a . b)"]],
    ["$_ + $_", "a + b", ["a + b"]],
    ["$DB.query($$$)", "db?.query<Row>(a); db[query](a)", ["db?.query<Row>(a)"]],
    ["$el.on('a')", '$el.on("a"); el.on("a")', ['$el.on("a")']],
    [
      "function $F() { $$$ }",
      "async function a() { b } x = function c() {}; function d(e) {}",
      ["async function a() { b }", "function c() {}"],
    ],
    ["async () => $X", "() => 1; async () => 2", ["async () => 2"]],
    ["{ $$$, id: $ID, $$$ }", "x = { a, id, b }; y = { [id]: 1 }", ["{ a, id, b }"]],
    ["{ $$$; lock(); $$$; return $X; }", "function f() { a; lock(); b; return 1 }", ["{ a; lock(); b; return 1 }"]],
    ["if ($C) $S", "if (a) { b } if (c) d; else e", ["if (a) { b }"]],
    ["import { $$$ } from '$FROM'", "import { a, b } from 'x'", ["import { a, b } from 'x'"]],
    [
      "class $C extends Base { $$$ }",
      "class A extends Base { a; b() {} } class B {}",
      ["class A extends Base { a; b() {} }"],
    ],
    [
      "render() { $$$ }",
      "class A { public render() { a } get render() {} } x = { render() {} }",
      ["public render() { a }", "render() {}"],
    ],
    ["catch ($E) {}", "try {} catch (e) {} try {} catch (e) { e }", ["catch (e) {}"]],
    ["@Input()", "class A { @Input() a }", ["@Input()"]],
    ["Promise<$T>", "let a: Promise<A | B>", ["Promise<A | B>"]],
    ["($P: any) => $B", "(a: any) => 1; (b: string) => 2", ["(a: any) => 1"]],
    ['<a href="#" $$$>$$$</a>', '<p><a href="#" b>\n c\n</a><a href="/"></a></p>', ['<a href="#" b>\n c\n</a>']],
    ["yield await super.$M()", "class A extends B { async *m() { yield await super.m() } }", ["yield await super.m()"]],
    ["$X++", "a++; ++b", ["a++"]],
  ])("%s", (pattern, source, expected) => {
    expect(found(pattern, source)).toEqual(expected);
  });

  test("can be exact", () => {
    expect(found("$A.f()", "a.f(); a?.f(); a.f<T>()", { exact: true })).toEqual(["a.f()"]);
  });

  test.each([
    ["f(\n $A $B)", 'pattern:2:5: Unexpected token, expected ","'],
    ["a(); b()", "pattern:1:6: it has to be one expression, statement or member"],
    ["a) + (b", "pattern:1:2: "],
    [" ", "pattern:1:1: there is no code in it"],
  ])("gives the place of the error in %j", (text, message) => {
    expect(() => codePattern(text)).toThrow(message);
  });
});

describe("replacing", () => {
  const tree = parse("// first\nf(f(1));\n// second\nlog(2);\nf(3);", "a.js");
  const toG = ({ captures }) => code`g(${captures.X})`;

  test("the first match, or all, gives a new tree", () => {
    expect(emit(replaceFirst(tree, codePattern("f($X)"), toG), { comments: false })).toBe("g(f(1));\nlog(2);\nf(3);\n");
    expect(emit(replaceAll(tree, codePattern("f($X)"), toG), { comments: false })).toBe("g(g(1));\nlog(2);\ng(3);\n");
    expect(emit(tree, { comments: false })).toBe("f(f(1));\nlog(2);\nf(3);\n");
  });

  test("keeps locations, and shares what did not change", () => {
    const changed = replaceAll(tree, codePattern("log($X)"), code`warn()`);
    expect(locationOf(nodesOfType(changed, "call")[2])).toEqual({ file: "a.js", line: 4, column: 1, endLine: 4 });
    expect(changed.body[0]).toBe(tree.body[0]);
    expect(replaceAll(tree, m.type("call"), () => undefined)).toBe(tree);
  });

  test("by an empty list removes a node, and its comments with it", () => {
    expect(emit(replaceAll(tree, codePattern("log($$$);"), () => []))).toBe("// first\nf(f(1));\nf(3);\n");
    expect(() => replaceAll(tree, m.type("program"), () => [])).toThrow(
      "the root of a tree can only be replaced by one node",
    );
  });
});
