import fc from "fast-check";
import { expect, test } from "vitest";
import {
  codePattern,
  emit,
  EmitError,
  fromText,
  match,
  nodesOfType,
  parse,
  ParseError,
  replaceAll,
  rewriter,
  s,
  search,
  sexpPattern,
  toArray,
  toText,
} from "../../src/toolkit.js";

const holds = (arbitrary, predicate, numRuns = 500) =>
  fc.assert(
    fc.property(arbitrary, (value) => void predicate(value)),
    { seed: 8, numRuns },
  );
const soup = (...tokens) => fc.array(fc.constantFrom(...tokens), { maxLength: 14 }).map((list) => list.join(""));

function onlyThrows(kind, work) {
  try {
    work();
  } catch (error) {
    expect(error).toBeInstanceOf(kind);
  }
}

const word = fc.oneof(
  fc.string({ unit: "binary" }),
  soup("_", "...", "$", "x", "/", "1", "e", "-", ".", "null", "NaN", ";", "[", '"', "\\", "\ud800"),
);
const atom = fc.oneof(word, fc.double(), fc.boolean(), fc.constant(null));
const { tree } = fc.letrec((tie) => ({
  tree: fc
    .tuple(fc.oneof(word, fc.constant("str")), fc.array(tie("child"), { maxLength: 4 }))
    .map(([type, body]) => s(type, ...body)),
  child: fc.oneof({ maxDepth: 4 }, atom, tie("tree")),
}));

const id = (name) => s("id", name);
const { expression } = fc.letrec((tie) => {
  const from = (count, make) =>
    fc.tuple(...Array.from({ length: count }, () => tie("expression"))).map((parts) => make(...parts));
  const operation = (type, count, ...operators) =>
    operators.map((operator) => from(count, (...parts) => s(type, operator, ...parts)));
  return {
    expression: fc.oneof(
      { maxDepth: 4, depthSize: "max" },
      fc.constantFrom(
        id("a"),
        s("num", 1),
        s("object"),
        s("str", "b"),
        s("function-expr", null, s("params"), s("block")),
      ),
      ...operation("binary", 2, "+", "-", "*", "**", "<"),
      ...operation("logical", 2, "&&", "||", "??"),
      ...operation("unary", 1, "-", "typeof"),
      from(1, (value) => s("assign", "=", id("c"), value)),
      from(1, (body) => s("arrow", s("params"), body)),
      from(1, (object) => s("member", object, id("d"))),
      from(1, (callee) => s("new", callee)),
      from(2, (callee, argument) => s("call", callee, argument)),
      from(2, (...parts) => s("sequence", ...parts)),
      from(3, (...parts) => s("conditional", ...parts)),
      { weight: 6, arbitrary: from(2, (...parts) => s("call", id("f"), ...parts)) },
    ),
  };
});
const program = expression.map((node) => s("program", s("expr", node)));

test("any tree comes back from its text, at any width", () => {
  holds(fc.tuple(tree, fc.constantFrom(0, 30, Infinity)), ([node, width]) =>
    expect(toArray(fromText(toText(node, { width })))).toEqual(toArray(node)),
  );
});

test("a tree's text is a pattern for that tree and no other", () => {
  holds(fc.tuple(tree, tree), ([node, other]) => {
    const pattern = sexpPattern(toText(node));
    expect([match(node, pattern), match(other, pattern)]).toEqual([
      {},
      toText(other) === toText(node) ? {} : undefined,
    ]);
  });
});

test("any text is a tree or a pattern, or gives a ParseError", () => {
  const sample = parse("f(a, 1)");
  holds(
    soup(
      "(",
      ")",
      "[",
      "]",
      " ",
      "\n",
      "id",
      "not",
      "all",
      "any",
      "followed-by",
      "_",
      "...",
      "$x",
      "$$$x",
      "/",
      "+",
      '"',
      "\\",
      ";",
    ),
    (text) => {
      onlyThrows(ParseError, () => fromText(text));
      onlyThrows(ParseError, () => search(sample, sexpPattern(text)));
    },
    3000,
  );
});

test("any text is source and a code pattern, or gives a ParseError", () => {
  const sample = parse("f(a, { b }); class A { c() {} }");
  holds(
    soup("$A", "$$$", "f", " ", "(", ")", "{", "}", "<", ">", "/", ",", ";", ":", "=>", "@", "class ", "`", "'", "."),
    (text) => {
      onlyThrows(ParseError, () => parse(text, "a.tsx"));
      onlyThrows(ParseError, () => search(sample, codePattern(text)));
    },
  );
});

test("any tree of known types is printed, or gives an EmitError", () => {
  const types = [
    "id",
    "call",
    "expr",
    "prop",
    "logical",
    "sequence",
    "assign",
    "ts-union",
    "ts-conditional",
    "quasi",
    "jsx-attribute",
    "import",
    "num",
    "params",
    ":type",
  ];
  const { node } = fc.letrec((tie) => ({
    node: fc
      .tuple(fc.constantFrom(...types), fc.array(fc.oneof({ maxDepth: 3 }, atom, tie("node")), { maxLength: 4 }))
      .map(([type, body]) => s(type, ...body)),
  }));
  holds(node, (value) => onlyThrows(EmitError, () => emit(value)), 3000);
});

test("any expression comes back from its source", () => {
  holds(program, (node) => expect(toText(parse(emit(node)))).toBe(toText(node)));
});

test("rewriting the text gives the tree that replacing nodes gives", () => {
  const pattern = codePattern("f($A, $B)");
  const replacements = [
    "$A ** $B",
    "$A ?? $B",
    "new $A($B)",
    "$A[$B]",
    "$A ? $B : 0",
    "-$A - $B",
    "() => $A",
    "($A, $B)",
    "$B",
  ];
  const rewriters = new Map(replacements.map((text) => [text, rewriter("f($A, $B)", text)]));
  holds(fc.tuple(program, fc.constantFrom(...replacements)), ([node, text]) => {
    const template = nodesOfType(parse(text), "expr")[0].body[0];
    const fill = ({ captures }) =>
      replaceAll(template, sexpPattern("(id /^\\$/)"), (hole) => captures[hole.node.body[0].slice(1)]);
    expect(toText(parse(rewriters.get(text)(emit(node)).text))).toBe(toText(replaceAll(node, pattern, fill)));
  });
});
