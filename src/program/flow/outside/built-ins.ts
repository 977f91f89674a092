// The platform's functions that move the project's values about, or look into them.
import { isPlainName } from "../../../facts/instructions.js";
import { read, readKey, write, writeKey } from "../access.js";
import { callAll, type CallSite, syntheticCall } from "../calls.js";
import { awaitValues, callBack, iterate, made, unwrap } from "../containers.js";
import { callFunctionMethod } from "../function-methods.js";
import { addParent, extendClass } from "../inheritance.js";
import { ANY_MEMBER, ELEMENT, OWN_MEMBERS } from "../lookup.js";
import { type Cell, WIDE } from "../network/cell.js";
import { Shape } from "../shape.js";
import type { Solver } from "../solver.js";
import { type ForeignValue, ResolverValue, type Value } from "../values.js";

type BuiltIn = (solver: Solver, callSite: CallSite, first: Cell, second: Cell) => void;

const givesNumber: BuiltIn = (solver, { result }) => solver.put(result, solver.number);
const givesText: BuiltIn = (solver, { result }) => solver.put(result, solver.text);
const givesUnknown: BuiltIn = (solver, { result }) => solver.put(result, solver.unknown);
const givesFirst: BuiltIn = (solver, { result }, first) => solver.flow(first, result);
const givesNames: BuiltIn = (solver, { result }) => solver.flow(solver.types.listOf(solver.textCell), result);
const listsKeys: BuiltIn = (solver, { site }, first) => solver.revealer.reveal(first, "keys", site);
const reflects: BuiltIn = (solver, { site }, first) => solver.revealer.reveal(first, "reflected", site);
const serialises: BuiltIn = (solver, { site }, first) => solver.revealer.reveal(first, "data", site);
const losesRest: BuiltIn = (solver, { args, site }) => args.slice(1).forEach((arg) => solver.lose(arg, site));

const BEHAVIOURS: readonly (readonly [names: string, ...steps: BuiltIn[]])[] = [
  ["Number Boolean BigInt Symbol Symbol.for parseInt parseFloat isNaN isFinite Array.isArray Object.is", givesNumber],
  ["Object.isFrozen", givesNumber],
  ["Object.hasOwn", probes("probed-own"), givesNumber],
  ["Reflect.has", probes("probed"), givesNumber],
  ["String RegExp encodeURIComponent decodeURIComponent Object.prototype.toString", givesText],
  ["JSON.stringify", serialises, losesRest, givesText],
  ["JSON.parse", losesRest, givesUnknown],
  ["structuredClone", serialises, givesFirst],
  ["Object Object.freeze Object.seal Object.preventExtensions", givesFirst],
  ["Object.getPrototypeOf Reflect.getPrototypeOf", givesFirst, givesParents],
  ["Object.keys", listsKeys, givesNames],
  ["Object.getOwnPropertyNames Reflect.ownKeys", reflects, givesNames],
  ["Object.getOwnPropertyDescriptors Object.getOwnPropertyDescriptor", reflects, givesUnknown],
  [
    "Object.values",
    (solver, callSite, first) =>
      read(solver, first, OWN_MEMBERS, made(solver, callSite, "list").element, callSite.site),
  ],
  ["Object.entries", entries],
  ["Object.fromEntries", fromEntries],
  ["Object.assign", assign, givesFirst],
  ["Object.create", create],
  [
    "Object.setPrototypeOf Reflect.setPrototypeOf",
    (solver, callSite, first, second) => inherit(solver, callSite, first, second),
    givesFirst,
  ],
  ["Object.defineProperty Reflect.defineProperty", defineProperty, givesFirst],
  ["Object.defineProperties", defineProperties, givesFirst],
  ["Reflect.get", reflectGet],
  [
    "Reflect.set",
    (solver, { args, site }, first, key) => writeKey(solver, first, key, args[2] ?? solver.nothing, site),
  ],
  ["Reflect.apply", reflectApply],
  ["Proxy", proxy, givesFirst, givesUnknown],
  [
    "Array Array.of",
    (solver, callSite) => callSite.args.forEach((arg) => solver.flow(arg, made(solver, callSite, "list").element)),
    list,
  ],
  ["Array.from", arrayFrom],
  [
    "Set WeakSet",
    (solver, callSite, first) => iterate(solver, first, made(solver, callSite, "list").element, callSite.site),
  ],
  ["WeakRef", (solver, callSite, first) => solver.flow(first, made(solver, callSite, "list").element)],
  ["Map WeakMap", map],
  ["Promise", promise],
  [
    "Promise.resolve",
    (solver, callSite, first) => awaitValues(solver, first, made(solver, callSite, "promise").element),
  ],
  ["Promise.all", promiseAll],
  [
    "Promise.race Promise.any",
    (solver, callSite, first) => awaitEach(solver, callSite, first, made(solver, callSite, "promise").element),
  ],
  ["Promise.allSettled", (solver, { site }, first) => solver.lose(first, site), givesUnknown],
  [
    "setTimeout setInterval",
    (solver, callSite) =>
      void callBack(solver, { ...callSite, args: callSite.args.slice(0, 1) }, 0, callSite.args.slice(2)),
    givesNumber,
  ],
  ["eval", (solver, { site }) => solver.symbols.doubtTopLevel(site), givesUnknown],
  ["util:inherits", inherits],
];

const BUILT_INS = new Map(
  BEHAVIOURS.flatMap(([names, ...steps]) => names.split(" ").map((name) => [name, steps] as const)),
);

/** False when nothing is known of the function. */
export function callBuiltIn(solver: Solver, callSite: CallSite, { specifier, name }: ForeignValue): boolean {
  const isOwnCheck = /^(Object\.prototype\.(hasOwnProperty|toString)|Math|Number|Date)\./.test(name);
  const steps = isOwnCheck ? [givesNumber] : BUILT_INS.get(specifier === null ? name : `${specifier}:${name}`);
  const [first = solver.nothing, second = solver.nothing] = callSite.args;
  for (const step of steps ?? []) step(solver, callSite, first, second);
  return steps !== undefined;
}

function probes(way: "probed" | "probed-own"): BuiltIn {
  return (solver, { strings, site }, objects) => {
    if (!isPlainName(strings?.[1])) solver.revealer.reveal(objects, way, site);
  };
}

/** An instance and its prototype are one shape here, so one step up may be the same shape or its parent. */
function givesParents(solver: Solver, { result }: CallSite, objects: Cell): void {
  solver.watch(objects, (value) => {
    if (value.kind === "object") value.shape.listen({ parent: (parent) => solver.put(result, parent) });
  });
}

function list(solver: Solver, callSite: CallSite): void {
  made(solver, callSite, "list");
}

function newObject(solver: Solver, { site, result }: CallSite): Shape | undefined {
  const shape = site.file && new Shape(site.file, undefined);
  solver.put(result, shape ? solver.heap.object(shape, "exact") : solver.unknown);
  return shape;
}

function entries(solver: Solver, callSite: CallSite, objects: Cell): void {
  const values = solver.newCell();
  read(solver, objects, OWN_MEMBERS, values, callSite.site);
  solver.put(made(solver, callSite, "list").element, solver.heap.tuple([solver.textCell, values]));
}

function splitPairs(solver: Solver, { site }: CallSite, source: Cell, keys: Cell, values: Cell): void {
  const pairs = solver.newCell(WIDE);
  iterate(solver, source, pairs, site);
  iterate(solver, pairs, keys, site, 0);
  iterate(solver, pairs, values, site, 1);
}

function fromEntries(solver: Solver, callSite: CallSite, source: Cell): void {
  const shape = newObject(solver, callSite);
  if (shape) splitPairs(solver, callSite, source, solver.nothing, solver.heap.slot(shape, ELEMENT));
}

function map(solver: Solver, callSite: CallSite, source: Cell): void {
  const { element, key } = made(solver, callSite, "map");
  splitPairs(solver, callSite, source, key, element);
}

function arrayFrom(solver: Solver, callSite: CallSite, source: Cell): void {
  const items = solver.newCell();
  iterate(solver, source, items, callSite.site);
  const mapped = callSite.args.length > 1 ? callBack(solver, callSite, 1, [items, solver.numberCell]) : items;
  solver.flow(mapped, made(solver, callSite, "list").element);
}

function promise(solver: Solver, callSite: CallSite): void {
  const { element } = made(solver, callSite, "promise");
  const resolve = new ResolverValue(solver.newCell());
  awaitValues(solver, resolve.outcome, element);
  callBack(solver, callSite, 0, [
    solver.constant(resolve),
    solver.constant(solver.foreigners.global("Promise.reject")),
  ]);
}

function awaitEach(solver: Solver, { site }: CallSite, source: Cell, target: Cell): void {
  const items = solver.newCell();
  iterate(solver, source, items, site);
  awaitValues(solver, items, target);
}

function promiseAll(solver: Solver, callSite: CallSite, source: Cell): void {
  const { element } = made(solver, callSite, "promise");
  solver.watch(source, (list) => {
    const awaited = (place?: number): Cell => {
      const [item, result] = [solver.newCell(), solver.newCell()];
      iterate(solver, solver.constant(list), item, callSite.site, place);
      awaitValues(solver, item, result);
      return result;
    };
    const places = list.kind === "container" ? list.places?.map((_, index) => awaited(index)) : undefined;
    solver.put(element, places ? solver.heap.tuple(places) : solver.heap.container("list", awaited()));
  });
}

function shapeOf(solver: Solver, value: Value): Shape | undefined {
  if (value.kind === "function") return solver.heap.objectOfFunction(value).shape;
  return value.kind === "object" ? value.shape : value.kind === "namespace" ? value.extras.shape : undefined;
}

/** The heirs get the members of the parents, which is all that copying and chaining have in common. */
function inherit(solver: Solver, { site }: CallSite, heirs: Cell, parents: Cell, overwrites = false): void {
  unwrap(solver, heirs, (heir) => {
    const shape = shapeOf(solver, heir);
    if (!shape) return solver.revealer.reveal(parents, heir.kind === "foreign" ? "handed" : "stored", site);
    unwrap(solver, parents, (parent) => {
      shape.isOverlaid ||= overwrites;
      addParent(solver, shape, parent, site);
    });
  });
}

/** An object of methods that has a name is mixed in. Any other literal is written member by member. */
function assign(solver: Solver, callSite: CallSite, heirs: Cell): void {
  const { site } = callSite;
  const [mixins, data, values] = [solver.newCell(), solver.newCell(), solver.newCell()];
  const take = (source: Value): void => {
    const facts = source.kind === "object" && source.breadth !== "typed" ? source.shape.facts : undefined;
    if (source.kind === "namespace" || (facts?.kind === "object" && facts.name !== null))
      return solver.add(mixins, source);
    if (source.kind !== "object" || facts?.kind !== "object" || facts.spreads) return solver.add(data, source);
    for (const [name, member] of source.shape.members) {
      write(solver, heirs, name[0] === "[" ? ELEMENT : name, solver.revealer.contentOf(member), site);
    }
    source.shape.listen({ slot: (name, slot) => write(solver, heirs, name, slot, site) });
  };
  for (const source of callSite.args.slice(1)) unwrap(solver, source, take);
  inherit(solver, callSite, heirs, mixins, true);
  read(solver, data, OWN_MEMBERS, values, site);
  writeKey(solver, heirs, solver.textCell, values, site);
}

function create(solver: Solver, callSite: CallSite, parents: Cell, descriptors: Cell): void {
  const shape = newObject(solver, callSite);
  if (descriptors !== solver.nothing) defineProperties(solver, callSite, callSite.result, descriptors);
  if (shape) unwrap(solver, parents, (parent) => addParent(solver, shape, parent, callSite.site));
}

function inherits(solver: Solver, { site }: CallSite, heirs: Cell, bases: Cell): void {
  solver.watch(heirs, (heir) => {
    const maker = shapeOf(solver, heir);
    if (maker?.instances) solver.watch(bases, (base) => extendClass(solver, maker, base, site));
  });
}

function defineProperty(solver: Solver, { args, strings, site }: CallSite, objects: Cell): void {
  solver.revealer.reveal(args[2] ?? solver.nothing, "stored", site);
  write(solver, objects, strings?.[1] ?? ELEMENT, solver.unknownCell, site);
}

function defineProperties(solver: Solver, { site }: CallSite, objects: Cell, descriptors: Cell): void {
  solver.revealer.reveal(descriptors, "stored", site);
  write(solver, objects, ELEMENT, solver.unknownCell, site);
}

function reflectGet(solver: Solver, { strings, result, site }: CallSite, objects: Cell, key: Cell): void {
  if (strings?.[1]) read(solver, objects, strings[1], result, site);
  else readKey(solver, objects, key, result, site);
}

function reflectApply(solver: Solver, callSite: CallSite, callees: Cell): void {
  const inner = syntheticCall(callSite.args.slice(1), callSite.result, callSite.site);
  solver.watch(callees, (callee) => callFunctionMethod(solver, inner, callee, "apply"));
}

function proxy(solver: Solver, { site }: CallSite, targets: Cell, handlers: Cell): void {
  const traps = solver.newCell();
  const result = solver.newCell();
  solver.revealer.reveal(handlers, "handed", site);
  read(solver, handlers, ANY_MEMBER, traps, site);
  callAll(solver, syntheticCall([targets, solver.textCell, solver.unknownCell], result, site), traps);
  solver.lose(targets, site);
}
