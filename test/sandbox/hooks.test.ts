import { expect, test } from "vitest";
import { privileges, Sandbox } from "../../src/sandbox/index.js";

async function eventsOf(code) {
  const events = [];
  const hooks = [
    ({ kind, name, values, line }) => void events.push(`${line} ${kind} ${name} ${JSON.stringify(values)}`),
  ];
  expect((await new Sandbox({ hooks }).evaluate(code)).error).toBeUndefined();
  return events;
}

test("a hook sees each call, and each read and write of a global", async () => {
  const code = `const twice = (n) => n * 2;
    total = twice(Math.max(1, 2));
    globalThis.total++;
    [Math.e] = [new Map([])];
    delete Math.e;`;
  expect(await eventsOf(code)).toEqual([
    "2 read Math.max []",
    "2 call Math.max [1,2]",
    "2 call twice [2]",
    "2 write total [4]",
    "3 read total []",
    "3 write total [5]",
    "4 read Map []",
    '4 call Map [{"type":"object"}]',
    '4 write Math.e [{"type":"object"}]',
    "5 write Math.e []",
  ]);
});

test("a name that the script declares is no global", async () => {
  const code = `a; var a; function f(Date, { b: [Map = 1], ...Set }) { return [Date, Map, Set, arguments]; }
    try {} catch (Error) { Error; } for (const JSON of []) JSON; (class Math { m = Math; }); x: for (;;) break x;
    switch (1) { case 1: let Proxy; Proxy; } ({ Symbol: undefined }).Symbol; { let Array; } Array;`;
  expect(await eventsOf(code)).toEqual(["3 read Array []"]);
});

test.each([
  "const o = { n: 1, m() { return this.n; } }; [o.m(), o['m'](), (0, () => 2)()]",
  "const o = { a: { m() { return this; }, n: 1 } }; [o.x?.m().n, o.a?.m().n, o.a.x?.(), o?.a.m?.().n, (o?.a).n]",
  "class A { #m() { return 1; } m() { return this.#m(); } } class B extends A { constructor() { super(); } m() { return super.m() + 1; } } new B().m()",
  "[typeof missing, typeof Math, String.raw`a${1}\\n`, new Date(0).getTime(), { Infinity, isNaN }.isNaN(1)]",
  "const o = { a: { b: 1 } }; delete o?.a.b; o",
  "(async () => [await Promise.resolve(1), Math[await 'abs'](-2), ...(function* () { yield Number(yield 1); })()])()",
  "({ a: first, second = 2 } = { a: 1 }); for (key in { k: 1 }); [first, second, key]",
  "'use strict'; try { undeclared = 1; } catch (error) { error.name }",
  "const order = []; const f = (n) => (order.push(n), { g: f }); f(1).g(f(2).g(3) && 4); order",
])("hooks that allow everything do not change %s", async (code) => {
  const plain = await new Sandbox().evaluate(code);
  expect(plain.value).toBeDefined();
  expect(await new Sandbox({ hooks: [() => {}] }).evaluate(code)).toEqual(plain);
});

test("hooks chain: a later one sees what an earlier one redirected to", async () => {
  const seen = [];
  const redirects = { "read Date.now": "clock.now", "call add": "Math.max", "write total": "ledger.total" };
  const sandbox = new Sandbox({
    globals: { clock: { now: () => 7 }, ledger: {} },
    hooks: [
      ({ kind, name }) => redirects[`${kind} ${name}`] && { redirect: redirects[`${kind} ${name}`] },
      ({ kind, name }) => void seen.push(`${kind} ${name}`),
    ],
  });
  const { value } = await sandbox.evaluate("const add = (a, b) => a + b; total = add(Date.now(), 1); ledger");
  expect(value).toEqual({ total: 7 });
  expect(seen).toEqual(["read clock.now", "call Date.now", "call Math.max", "write ledger.total", "read ledger"]);
});

test("a refusal is an error at the script's own line", async () => {
  const hooks = [
    ({ kind, values }) => (kind === "call" && values[0] === "secret" ? { refuse: "not that one" } : undefined),
  ];
  const code = "type A = 1;\nexport default (load: any) => {\n  load('public');\n\n  load('secret');\n}";
  const { error } = await new Sandbox({ hooks }).runModule(code, { file: "rule.ts", args: [() => {}] });
  expect(error.message).toBe("rule.ts:5: Refused: calling load is refused: not that one");
});

test("privileges allow what is listed, and the scripts' own names", async () => {
  const sandbox = new Sandbox({ hooks: [privileges({ read: ["Math", "Date.parse"], write: ["result"] })] });
  const outcome = async (code) => sandbox.evaluate(code).then(({ value, error }) => error?.reason ?? value);
  const refused = (what) => `Refused: ${what} is refused: it is not among the script's privileges`;
  expect(await outcome("let own = Math.abs(-1); result = Date.parse('1970-01-01')")).toBe(0);
  expect(await outcome("own")).toBe(1);
  expect(await outcome("Date.now()")).toBe(refused("reading Date.now"));
  expect(await outcome("globalThis['Date'].now()")).toBe(refused("reading Date.now"));
  expect(await outcome("const { now } = Date")).toBe(refused("reading Date"));
  expect(await outcome("Math.abs = 1")).toBe(refused("writing Math.abs"));
});
