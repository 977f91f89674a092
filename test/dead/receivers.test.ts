import { describe } from "vitest";
import { finds, js } from "./support.js";

const TWINS = "class A { save() {} } class B { save() {} } new B();\n";
const ONLY_A = { sure: "B.save" };

describe("in JavaScript, a call reaches only the class that flows to it", () => {
  for (const [route, code] of Object.entries({
    "a parameter": "function f(x) { x.save(); } f(new A());",
    "a default value": "function f(x = new A()) { x.save(); } f();",
    "a rest parameter": "function f(...xs) { xs[0].save(); } f(new A());",
    "a spread argument": "function f(a, b) { b.save(); } f(...[1, new A()]);",
    arguments: "function f() { arguments[0].save(); } f(new A());",
    "a destructured parameter": "function f({ a: [x] }) { x.save(); } f({ a: [new A()] });",
    "a field": "class H { constructor(x) { this.x = x; } go() { this.x.save(); } } new H(new A()).go();",
    "a private field": "class H { #x = new A(); go() { this.#x.save(); } } new H().go();",
    "a private accessor":
      "class H { #v; get #x() { return this.#v; } set #x(v) { this.#v = v; } go() { this.#x = new A(); this.#x.save(); } } new H().go();",
    "a setter and a getter":
      "class H { set x(v) { this.v = v; } get x() { return this.v; } } const h = new H(); h.x = new A(); h.x.save();",
    "a static field": "class H { static x = new A(); } H.x.save();",
    "a base class's constructor":
      "class H { constructor(x) { this.x = x; } } class S extends H { x; go() { this.x.save(); } } new S(new A()).go();",
    "a helper that hands back its argument": "const same = (x) => x; same(new B()); same(new A()).save();",
    "a helper that picks an element": "const first = (xs) => xs[0]; first([new B()]); first([new A()]).save();",
    "a closure": "const make = (x) => () => x; make(new A())().save();",
    "a callback": "const each = (f) => f(new A()); each((x) => x.save());",
    "call and apply": "function f(x) { this.save(); x.save(); } f.call(new A(), new A()); f.apply(new A(), [new A()]);",
    bind: "function f() { this.save(); } f.bind(new A())();",
    "a conditional": "(Math.random() ? new A() : null)?.save();",
    "a logical assignment": "let x; (x ??= new A()).save();",
    "push and pop": "const xs = []; xs.push(new A()); xs.pop().save();",
    "a filled array":
      "const fill = (xs) => { xs.push(new A()); }; const xs = []; fill(xs); xs.forEach((x) => x.save());",
    "map, filter and flatMap": "[1].map(() => [new A()]).flatMap((x) => x).filter(Boolean).at(0).save();",
    reduce: "[1].reduce((sum) => sum, new A()).save();",
    "a Map": "const m = new Map(); m.set('k', new A()); for (const x of m.values()) x.save();",
    "a Set": "[...new Set([new A()])][0].save();",
    "a dictionary": "const d = {}; d[String(1)] = new A(); Object.values(d)[0].save();",
    "a promise": "new Promise((resolve) => resolve(new A())).then((x) => x.save());",
    "an async function": "async function f() { return new A(); } (await f()).save();",
    "a generator": "function* f() { yield new A(); } for (const x of f()) x.save();",
    "a spread object": "const o = { ...{ x: new A() } }; o.x.save();",
    "Object.assign": "const o = {}; Object.assign(o, { x: new A() }); o.x.save();",
    "a timer": "setTimeout((x) => x.save(), 1, new A());",
    "a class in a variable": "const make = (Kind) => new Kind(); make(A).save();",
    "a JSDoc parameter": "/** @param {A} x */ export function f(x) { x.save(); } f(null);",
    "a JSDoc cast": "/** @type {A} */ (JSON.parse('')).save();",
    "a JSDoc typedef":
      "/** @typedef {object} Bag\n@property {A[]} items */\n/** @type {Bag} */ let bag; bag.items[0].save();",
  })) {
    finds(route, js(TWINS + code), ONLY_A);
  }
});

describe("in TypeScript, a call reaches only the declared class", () => {
  for (const [route, code] of Object.entries({
    "an annotation": "declare const x: A; x.save();",
    "a union": "declare const x: A | undefined | string; if (typeof x === 'object') x.save();",
    "an alias": "type Maybe<T> = T | null; declare const x: Maybe<A>; x!.save();",
    "a cast": "(JSON.parse('') as A).save();",
    "a record": "declare const x: Record<string, A>; x.k.save();",
    "an index signature": "declare const x: { [key: string]: A[] }; x.k[0].save();",
    "a tuple": "declare const x: [A, number]; x[0].save();",
    "a function type": "let f: (each: (x: A) => void) => void; f = () => {}; f((x) => x.save());",
    "a generic class":
      "class Box<T> { constructor(private v: T) {} get() { return this.v; } } new Box(new B()).get(); new Box(new A()).get().save();",
    "a generic interface": "interface Box<T> { get(): T } declare const a: Box<A>, b: Box<B>; b.get(); a.get().save();",
    "a generic base class":
      "class Base<T> { all(): T[] { return []; } } class As extends Base<A> {} class Bs extends Base<B> {} new Bs().all(); new As().all()[0].save();",
    "a generic function":
      "function last<T>(xs: T[]): T { return xs[xs.length - 1]; } last([new B()]); last([new A()]).save();",
    "a generic callback":
      "function each<T>(xs: T[], f: (x: T) => void) { xs.forEach(f); } each([new B()], () => {}); each([new A()], (x) => x.save());",
    "a type argument": "function load<T>(): T { return JSON.parse(''); } load<A>().save();",
    "a constructor type": "function make<T>(Kind: new () => T): T { return new Kind(); } make(B); make(A).save();",
    "an emitter":
      "class Emitter<T> { private all: ((x: T) => void)[] = []; on(f: (x: T) => void) { this.all.push(f); } } new Emitter<B>().on(() => {}); new Emitter<A>().on((x) => x.save());",
    "a subclass of Set":
      "class Sorted<T> extends Set<T> {} declare const all: Sorted<A>; for (const x of all) x.save();",
    ReturnType: "const make = () => new A(); declare const x: ReturnType<typeof make>; x.save();",
    "an indexed type": "interface Bag { a: A; b: B } declare const x: Bag['a']; x.save();",
    instanceof: "function f(x: unknown) { if (x instanceof A) x.save(); } f(1);",
    "an overload": "function f(x: string): A; function f(x: any): any { return x; } f('').save();",
    "a namespace": "namespace N { export const a = new A(); } N.a.save();",
  })) {
    finds(route, TWINS + code, ONLY_A);
  }
});

describe("a receiver that is not known keeps every namesake", () => {
  for (const [route, code] of Object.entries({
    "parsed data": "JSON.parse('').save();",
    "an ambient value": "declare const x: any; x.save();",
    "a package's result": "import { get } from 'pkg'; get().save();",
    "a caught error": "try {} catch (error: any) { error.save(); }",
    "a free name": "someGlobal.save();",
    "a mapped type": "declare const x: { [K in 'a']: any }; x.a.save();",
  })) {
    finds(route, `${TWINS}new A(); ${code}`);
  }
  finds("but not a platform's object", `${TWINS}new A(); document.createElement("canvas").getContext("2d").save();`, {
    sure: "A.save B.save",
  });
});

describe("inheritance", () => {
  finds(
    "a fluent method gives the subclass back",
    js("class A { with() { return this; } end() {} } class S extends A { end() {} } new S().with().end();"),
    { sure: "A.end" },
  );
  finds(
    "an exact instance does not reach an override",
    js("class A { run() {} } class S extends A { run() {} } new A().run(); new S();"),
    { sure: "S.run" },
  );
  finds(
    "a static is inherited, and `this` is the subclass",
    js("class A { static make() { return new this(); } } class S extends A { go() {} stay() {} } S.make().go();"),
    { sure: "S.stay" },
  );
  finds(
    "`this.constructor` reaches statics",
    js(
      "class A { static k = 1; static j = 2; go() { return this.constructor.k; } } class S extends A { static k = 3; } new S().go();",
    ),
    { sure: "A.j" },
  );
  finds(
    "prototypes are chained by hand",
    {
      "main.cjs":
        "function A() {} A.prototype.run = function () { this.step(); }; A.prototype.idle = function () {};\nfunction S() { A.call(this); } S.prototype = Object.create(A.prototype); S.prototype.step = function () {};\nnew S().run();",
    },
    { sure: "A.idle" },
  );
  finds(
    "util.inherits chains them too",
    {
      "main.cjs":
        "function A() {} A.prototype = { run() { this.step(); }, idle() {} };\nfunction S() {} require('util').inherits(S, A); S.prototype.step = function () {};\nnew S().run();",
    },
    { sure: "A.idle" },
  );
  finds(
    "a mixin's methods are judged one by one",
    js("const M = (B) => class extends B { a() {} b() {} }; class S extends M(Object) {} new S().a();"),
    { sure: "M.b" },
  );
  finds(
    "a copied prototype's too",
    js("const m = { a() {}, b() {} }; class S {} Object.assign(S.prototype, m); new S().a();"),
    { sure: "m.b" },
  );
  finds(
    "a borrowed method works on its new object",
    js("class A { run() { this.step(); } } class B { step() {} } A.prototype.run.call(new B());"),
  );
  finds(
    "a base that an override names stays",
    "class A { m() {} } class S extends A { override m() {} } new S().m();",
    { unsure: "A.m" },
  );
  finds(
    "an abstract member that is called needs its implementations",
    "abstract class A { abstract m(): void } class S extends A { m() {} } class T extends A { m() {} } const a: A = new S(); a.m(); new T();",
  );
});

describe("structural types", () => {
  finds(
    "an interface demands what it declares",
    "interface I { a(): void; b(): void } class C { a() {} b() {} c() {} } const i: I = new C(); i.a();",
    { sure: "C.c", unsure: "C.b" },
  );
  finds(
    "but not what is optional",
    "interface I { a(): void; b?(): void } class C implements I { a() {} b() {} } new C().a();",
    { sure: "C.b" },
  );
  finds(
    "a nested type demands too",
    "class C { a() {} b() {} } function f(o: { c: { a(): void }[] }) {} f({ c: [new C()] });",
    { sure: "C.b", unsure: "C.a" },
  );
  finds("a callback's result is checked", "class C { a() {} } const f: () => { a(): void } = () => new C(); f().a();");
  finds("a constraint demands", "class C { a() {} b() {} } class Box<T extends { a(): void }> {} new Box<C>();", {
    sure: "C.b",
    unsure: "C.a",
  });
  finds(
    "a dead member of a class demands nothing of its stand-in",
    "class A { a() {} b() {} } class F implements A { a() {} b() {} } const x: A = new F(); x.a();",
    { sure: "A.b F.b" },
  );
  finds(
    "a literal keeps the fields that it names",
    "class Dto { a?: string; b?: string } const d: Dto = { a: '' }; void d;",
    { sure: "Dto.b", unsure: "Dto.a" },
  );
  finds(
    "a partial mock is still called",
    "class A { a() {} b() {} } const mock = { a() {}, c() {} }; (mock as unknown as A).a();",
    { sure: "A.b mock.c" },
  );
  finds(
    "a container of `any` is cast back",
    "interface I { a(): void; b(): void } class C { a() {} b() {} } const m = new Map<string, any>(); function get<T>(): T { return m.get('') as T; } m.set('', new C()); get<I>().a();",
    { unsure: "C.b" },
  );
  finds(
    "so is a fake class",
    "class A { private p = 1; a() { return this.p; } b() {} } class F { a() {} c() {} } (new F() as unknown as A).a();",
    { sure: "A.b F.c" },
  );
  finds(
    "an object that has left is behind a type only if it has its shape",
    "interface I { a(): void; b(): void } class C { a() {} } class D { a() {} b() {} } console.log(new C(), new D()); (JSON.parse('') as I).a();",
    { sure: "C.a", unsure: "D.b" },
  );
  finds(
    "an optional part of an intersection is called",
    "interface N { n: number } interface H { a(): void; b(): void } class C { n = 1; a() {} c() {} } function f(x: N & Partial<H>) { x.a?.(); return x.n; } f(new C());",
    { sure: "C.c" },
  );
  finds(
    "what is left of a type demands its fields",
    "interface I { a: number; b: number } class C { a = 1; c = 2; } const x: Omit<I, 'b'> = new C(); void x;",
    { sure: "C.c", unsure: "C.a" },
  );
  finds(
    "a record demands the keys that a type lists",
    "interface I { a: 1 } const o: Record<keyof I, () => void> = { a() {} }; const p: Record<string, () => void> = { b() {} }; void o, p;",
    { sure: "p.b", unsure: "o.a" },
  );
  finds(
    "a generic function lists the record that it is given",
    "const o = { a() {} }; function all<T>(r: Record<string, T>) { return Object.keys(r); } all(o);",
    { unsure: "o.a" },
  );
  finds(
    "a module is taken for a record",
    {
      "a.ts": "export default function page() {}",
      "b.ts":
        "function load<T>(f: () => Promise<Record<string, T>>) { return f().then((m) => m.default); } load(() => import('./a'));",
    },
    { unsure: "page" },
  );
  finds("`keyof` may name any member", "class A { a() {} } let k: keyof A; void k;", { unsure: "A.a" });
  finds(
    "a type predicate narrows to a class",
    "class A { a() {} } const isA = (x: object): x is A => true; const o = {}; if (isA(o)) o.a();",
  );
  finds(
    "a type that wraps itself comes to an end",
    "interface W<T> { up(): W<W<T>>; get(): T } class C<T> { up(): C<C<T>> { return null!; } get(): T { return null!; } } const w: W<number> = new C<number>(); w.up().up().get();",
  );
});

describe("objects that functions return", () => {
  finds(
    "a composable's local function goes with its member",
    js("function help() {} function use() { function a() {} const b = () => help(); return { a, b }; } use().a();"),
    { sure: "help use.b" },
  );
  finds(
    "unless something else calls it",
    js("function help() {} function use() { const b = () => help(); b(); return { b }; } use();"),
    { sure: "use.b" },
  );
  finds(
    "an object that is named before it is returned",
    js("function make() { const api = { a() { api.b(); }, b() {}, c() {} }; return api; } make().a();"),
    { sure: "make.c" },
  );
  finds("a frozen one", js("const make = () => Object.freeze({ a() {}, b() {} }); const { a } = make(); a();"), {
    sure: "make.b",
  });
  finds(
    "two factories are told apart",
    js("const f = () => ({ a() {} }); const g = () => ({ a() {} }); f().a(); g();"),
    { sure: "g.a" },
  );
});

finds(
  "a flow that only dead code makes keeps nothing alive",
  js(`${TWINS}function f(x) { x.save(); } f(new A()); function old() { f(new B()); }`),
  { sure: "B.save old" },
);
finds(
  "more classes than a variable follows are all kept",
  js(
    `${Array.from({ length: 60 }, (_, i) => `class C${i} { run() {} } f(new C${i}());`).join("\n")}\nfunction f(x) { x.run(); }`,
  ),
);

finds(
  "a method of a stand-in is not called on the class that it stands in for",
  `class Real { run() { this.stop(); } stop() {} private help() {} }
class Fake { run() { this.help(); } stop() {} help() {} }
const use = (real: Real) => real.run(); use(new Real()); use(new Fake() as unknown as Real);`,
  { sure: "Real.help", unsure: "Fake.stop" },
);

describe("instanceof", () => {
  const KINDS = "class A { m() {} } class B { m() {} } class C { m() {} } const all = [new A(), new B(), new C()];\n";
  const inLoop = (body) => js(`${KINDS}for (let x of all) { ${body} }`);
  finds("narrows in an if", inLoop("if (x instanceof A) x.m();"), { sure: "B.m C.m" });
  finds("narrows in a conditional", inLoop("x && x instanceof A ? x.m() : 0;"), { sure: "B.m C.m" });
  finds("narrows to either side of ||", inLoop("if (x instanceof A || x instanceof B) x.m();"), { sure: "C.m" });
  finds("says nothing when one side of || does not", inLoop("if (x instanceof A || all) x.m();"));
  finds("says nothing of the else", inLoop("if (x instanceof A); else x.m();"));
  finds(
    "says nothing of a name that is assigned",
    inLoop("if (x instanceof A) { set(); x.m(); } function set() { x = all[1]; }"),
  );
  finds("says nothing for a class from outside", inLoop("if (x instanceof Object) x.m();"));
  finds(
    "says nothing for a class with its own test",
    inLoop("class D { static [Symbol.hasInstance]() { return true; } } if (x instanceof D) x.m();"),
  );
  finds(
    "takes an unknown value for the class or a subclass",
    js(
      `${KINDS}class D extends A { m() {} } all.push(new D()); const f = (x) => { if (x instanceof A) x.m(); }; f(JSON.parse(""));`,
    ),
    { sure: "B.m C.m" },
  );
});

describe("the language reads", () => {
  finds("the length of what is taken for an array", js("class A { get length() {} m() {} } Array.from(new A());"), {
    sure: "A.m",
  });
  finds(
    "the steps of an iterator",
    js(`class Step { get done() {} get value() {} m() {} }
class All { [Symbol.iterator]() { return this; } next() { return new Step(); } } [...new All()];`),
    { sure: "Step.m" },
  );
});

finds(
  "each v-bind() of a declaration uses its variable",
  {
    "A.vue": "<script setup>const x = 1, y = 2, z = 3;</script><style>a { margin: v-bind(x) v-bind(y); }</style>",
  },
  { sure: "z" },
);

finds(
  "each place of a declared tuple keeps its type when the tuple is let go",
  `class A { m() {} } class B { private x = 1; m() {} }
const pair: [A, B] = [new A(), new B()]; JSON.parse("")(pair); const [, b] = pair; b.m();`,
  { sure: "A.m B.x" },
);

finds(
  "instanceof narrows by a class that is required",
  {
    "a.js": "module.exports = class A { m() {} };",
    "main.js":
      "const A = require('./a'); class B { m() {} } for (const x of [new A(), new B()]) if (x instanceof A) x.m();",
  },
  { sure: "B.m" },
);

finds(
  "a value that is cast to never still arrives",
  `class Host { private x = 1; run() { return this.x; } } const use = (host: Host) => host.run();
const fake = { run() {}, spare() {} }; use(fake as never);`,
  { sure: "fake.spare" },
);

finds("a prototype's constructor is kept", js("function A() {} A.prototype = { constructor: A, m() {} }; new A();"), {
  sure: "A.m",
});

finds(
  "a test's fake that is not followed may be behind a class that it does not fit",
  {
    "host.ts":
      "export class Host { private x = 1; run() { return this.x; } } export const use = (host: Host) => host.run();",
    "host.test.ts": `import { type Host, use } from "./host";
const cast = <T,>(x: unknown) => x as T; class Fake { run() {} spare() {} } use(cast<Host>(new Fake()));`,
  },
  { sure: "Fake.spare" },
);

describe("a method that is spread into a literal calls that literal's override", () => {
  const literals = `const base = { draw() {}, show() { this.draw(); } };
    const fancy = { ...{ ...base }, draw() {}, spare() {} }; base.show(); export {};`;
  finds("directly", `${literals} fancy.show();`, { sure: "fancy.spare" });
  finds("behind an interface", `${literals} const view: { show(): void } = fancy; view.show();`, {
    sure: "fancy.spare",
  });
});

describe("a method that a class gets through a typed mixin", () => {
  const mixed = `const mix = <B extends new (...args: any[]) => object>(Base: B) => class extends Base {};
    class Store { save() {} spare() {} } class Mixed extends mix(Store) {}
    interface Saver { save(): void } const saver: Saver = new Mixed(); export {};`;
  finds("is called behind an interface", `${mixed} saver.save();`, { sure: "Store.spare" });
  finds("is needed for the interface", `${mixed} void saver;`, { sure: "Store.spare" });
});
