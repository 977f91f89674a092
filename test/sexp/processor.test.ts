import { expect, test } from "vitest";
import { emit, fromText, MethodProcessor, parse, pipeline, Processor, s, toText } from "../../src/toolkit.js";

const processed = (options, text) => toText(new Processor(options).process(fromText(text)));
const sum = (node) =>
  node.body.every((part) => part.type === "n") ? s("n", node.body[0].body[0] + node.body[1].body[0]) : undefined;

test("rewriters run from the leaves up, before the handlers, and again when the type changes", () => {
  const options = {
    rewriters: { add: sum, twice: (node) => s("add", node.body[0], node.body[0]) },
    handlers: { n: (node) => s("result", node.body[0]) },
  };
  expect(processed(options, "(top (add (n 1) (twice (n 2))))")).toBe("(top (result 5))");
});

test("a handler decides whether to go on into its node, and the default handler takes the rest", () => {
  const defaultHandler = (node, processor) => s(node.type.toUpperCase(), ...processor.processChildren(node).body);
  expect(processed({ handlers: { b() {} }, defaultHandler }, "(a (b (c)) (constructor 1))")).toBe(
    "(A (b (c)) (CONSTRUCTOR 1))",
  );
});

test("strict mode and unsupported types name the place", () => {
  const tree = parse("a;\n  with (b) c", "x.js");
  const descend = (node, processor) => processor.processChildren(node);
  expect(() => new Processor({ strict: true, handlers: { program: descend, expr() {} } }).process(tree)).toThrow(
    "x.js:2:3: there is no handler for `with`",
  );
  expect(() => new Processor({ unsupported: ["with"], handlers: { program() {} } }).process(tree)).toThrow(
    "x.js:2:3: `with` is not supported",
  );
});

test("an error goes to the handler of the nearest type that has one, with the context of that node", () => {
  const onError = { b: (error, _, { context }) => s("failed", error.message, context.length) };
  const handlers = {
    c() {
      throw new Error("bad");
    },
  };
  expect(processed({ handlers, onError }, "(a (b (c)) (d))")).toBe("(a (failed bad 2) (d))");
  expect(() => processed({ handlers, onError }, "(a (c))")).toThrow("bad");
});

test("a trace shows the chosen types", () => {
  const lines = [];
  processed(
    { rewriters: { add: sum }, trace: { types: ["add", "top"], write: (line) => lines.push(line) } },
    "(top (add (n 1) (n 2)))",
  );
  expect(lines).toEqual(["rewrite (add (n 1) (n 2)) => (n 3)", "process (top (n 3))"]);
});

test("the context has the nodes around, and the environment has scopes", () => {
  const handlers = {
    let: (node, processor) =>
      processor.env.scope(() => {
        processor.env.define("x", node.body[0]);
        return processor.processChildren(node);
      }),
    bump: (_, { env }) => env.set("x", env.get("x") + 1),
    x: (_, { env, context }) => s("x", env.get("x") ?? null, context.map(({ type }) => type).join("<")),
  };
  expect(processed({ handlers }, "(top (let 1 (let 5 (bump) (x)) (x)) (x))")).toBe(
    "(top (let 1 (let 5 (bump) (x 6 x<let<let<top)) (x 1 x<let<top)) (x null x<top))",
  );
});

test("a method processor knows the class and the method", () => {
  const source = `here();
    class Cart {
      total() { list.map(() => here()); }
      static #make = () => here();
      size = here();
    }
    const Other = class { "a b"() { function inner() { here(); } } };`;
  const places = [];
  const id = (node, { currentClass, currentMethod }) => {
    if (node.body[0] === "here")
      places.push([
        currentClass?.name,
        currentClass?.location.line,
        currentMethod?.signature,
        currentMethod?.location.line,
      ]);
  };
  new MethodProcessor({ handlers: { id } }).process(parse(source));
  expect(places).toEqual([
    [undefined, undefined, undefined, undefined],
    ["Cart", 2, "Cart#total", 3],
    ["Cart", 2, "Cart.#make", 4],
    ["Cart", 2, undefined, undefined],
    ["Other", 7, "inner", 7],
  ]);
});

test("processors chain into a pipeline", () => {
  const append = (letter) => new Processor({ handlers: { id: (node) => s("id", node.body[0] + letter) } });
  expect(emit(pipeline(append("a"), pipeline(append("b"), append("c"))).process(parse("// note\nx")))).toBe(
    "// note\nxabc;\n",
  );
});
