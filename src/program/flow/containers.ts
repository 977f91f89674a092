// Arrays, sets, maps and promises: what goes in comes out.
import { callAll, type CallSite, isFirstCall, syntheticCall } from "./calls.js";
import type { Site } from "./file-state.js";
import type { Cell } from "./network/cell.js";
import type { Solver } from "./solver.js";
import type { ContainerValue, Sort, UnknownValue, Value } from "./values.js";

type Method = (solver: Solver, callSite: CallSite, container: ContainerValue) => void;

export function addTo(solver: Solver, container: ContainerValue, values: Cell): void {
  solver.flow(values, container.element);
  // Whatever unseen code puts into a declared tuple, each place keeps its own type.
  if (values === solver.unknownCell && container.places?.every((place) => solver.isDeclared(place))) return;
  solver.flow(solver.isDeclared(container.element) ? container.element : values, addedTo(solver, container));
}

export function addedTo(solver: Solver, container: ContainerValue): Cell {
  return (container.added ??= solver.newCell());
}

/** What a loop over the container is given. */
export function itemsOf(solver: Solver, container: ContainerValue): Cell {
  return container.sort === "map" ? entryOf(solver, container) : container.element;
}

function entryOf(solver: Solver, container: ContainerValue): Cell {
  return (container.entry ??= solver.constant(solver.heap.tuple([container.key, container.element])));
}

export function readPlace(solver: Solver, container: ContainerValue, place: number | undefined, target: Cell): void {
  const first = place === undefined ? undefined : container.places?.[place];
  solver.flow(first ?? itemsOf(solver, container), target);
  if (first) solver.flow(addedTo(solver, container), target);
}

/** After this, any element of a tuple may be at any place. */
export function shuffle(solver: Solver, container: ContainerValue): void {
  if (container.places) solver.flow(container.element, addedTo(solver, container));
}

export function iterate(solver: Solver, source: Cell, target: Cell, site: Site, place?: number): void {
  unwrap(solver, source, (value) => {
    const inherited =
      value.kind === "object" && !value.shape.find("@@iterator") ? solver.generics.containerIn(value) : undefined;
    if (inherited) solver.flow(itemsOf(solver, inherited), target);
    else if (value.kind === "container") readPlace(solver, value, place, target);
    else if (value.kind === "scalar" || value.kind === "unknown") solver.put(target, value);
    else if (value.kind === "foreign") solver.put(target, solver.foreigners.resultOf(value));
    else {
      // `Array.from` and `apply` take anything that has a length.
      if (value.kind === "object" && value.shape.find("length") && !value.shape.find("@@iterator"))
        solver.revealer.callFromOutside(value, "length", "lost", site);
      solver.revealer.revealValue(value, "lost", site);
      solver.put(target, solver.unknown);
    }
  });
}

export function awaitValues(solver: Solver, source: Cell, target: Cell): void {
  const seen = new Set([source]);
  const take = (from: Cell): void =>
    solver.watch(from, (value) => {
      if (value.kind !== "container" || value.sort !== "promise") {
        solver.put(target, value, from);
        if (value.kind === "object" && value.shape.find("then")) solver.put(target, solver.unknown);
        if (value.kind === "param")
          unwrap(solver, value.bound, (bound) => isPromise(bound) && solver.flow(bound.element, target));
      } else if (!seen.has(value.element)) {
        seen.add(value.element);
        take(value.element);
      }
    });
  take(source);
}

function isPromise(value: Value): value is ContainerValue {
  return value.kind === "container" && value.sort === "promise";
}

/** Watches a cell, with each type parameter replaced by what it is bound to. */
export function unwrap(solver: Solver, cell: Cell, receive: (value: Value) => void): void {
  let seen: Set<Value> | undefined;
  const watcher = {
    receive(value: Value): void {
      if (value.kind !== "param") return receive(value);
      if (seen?.has(value)) return;
      (seen ??= new Set()).add(value);
      solver.attach(value.bound, watcher);
    },
  };
  solver.attach(cell, watcher);
}

/** The one container that a call site makes. It is also the call's result. */
export function made(solver: Solver, callSite: CallSite, sort: Sort): ContainerValue {
  const [first, second] = callSite.typeArgs ?? [];
  callSite.made ??= sort === "map" ? solver.heap.container(sort, second, first) : solver.heap.container(sort, first);
  solver.put(callSite.result, callSite.made);
  return callSite.made;
}

/** Calls the function that is the argument at `index`, and gives its results. */
export function callBack(solver: Solver, callSite: CallSite, index: number, args: readonly Cell[]): Cell {
  const result = solver.newCell();
  const callbacks = callSite.args[index];
  const [, thisArgument] = callSite.args;
  if (!callbacks) return result;
  const inner = syntheticCall(args, result, { ...callSite.site });
  callAll(solver, inner, callbacks);
  if (index === 0 && thisArgument)
    solver.watch(thisArgument, (receiver) => callAll(solver, inner, callbacks, receiver));
  return result;
}

function visit(solver: Solver, callSite: CallSite, container: ContainerValue): Cell {
  return callBack(solver, callSite, 0, [container.element, container.key, solver.constant(container)]);
}

function flatten(solver: Solver, source: Cell, target: Cell): void {
  solver.watch(source, (value) => {
    if (value.kind === "container" && value.sort === "list") solver.flow(value.element, target);
    else solver.put(target, value);
    if (value.kind === "param")
      unwrap(solver, value.bound, (bound) => bound.kind === "container" && solver.flow(bound.element, target));
  });
}

const givesNumber: Method = (solver, { result }) => solver.put(result, solver.number);
const givesElement: Method = (solver, { result }, { element }) => solver.flow(element, result);
const givesItself: Method = (solver, { result }, container) => solver.put(result, container);
const visits: Method = (solver, callSite, container) => void visit(solver, callSite, container);
const adds: Method = (solver, { args }, container) => args.forEach((arg) => addTo(solver, container, arg));
const compares: Method = (solver, callSite, { element }) => void callBack(solver, callSite, 0, [element, element]);
const givesCopy: Method = (solver, callSite, { element }) =>
  solver.flow(element, made(solver, callSite, "list").element);

const BEHAVIOURS: readonly (readonly [names: string, ...steps: Method[]])[] = [
  ["pop shift at get deref", givesElement],
  ["push unshift", adds, givesNumber],
  ["add", adds, givesItself],
  ["fill", (solver, { args }, container) => addTo(solver, container, args[0] ?? solver.nothing), givesItself],
  [
    "splice toSpliced with",
    (solver, { args }, list) => args.slice(1).forEach((arg) => addTo(solver, list, arg)),
    givesItself,
  ],
  ["reverse copyWithin finally @@iterator", givesItself],
  ["slice toReversed values toArray take drop difference intersection", givesCopy],
  ["sort toSorted", compares, givesItself],
  ["includes indexOf lastIndexOf has delete clear", givesNumber],
  ["join toString", (solver, { result }) => solver.put(result, solver.text)],
  ["forEach some every findIndex findLastIndex", visits, givesNumber],
  ["find findLast", visits, givesElement],
  ["filter", visits, givesCopy],
  [
    "map",
    (solver, callSite, list) => solver.flow(visit(solver, callSite, list), made(solver, callSite, "list").element),
  ],
  [
    "flatMap",
    (solver, callSite, list) => flatten(solver, visit(solver, callSite, list), made(solver, callSite, "list").element),
  ],
  ["flat", flat],
  [
    "concat union",
    givesCopy,
    (solver, callSite) => callSite.args.forEach((arg) => flatten(solver, arg, callSite.made!.element)),
  ],
  [
    "entries",
    (solver, callSite, container) => solver.flow(entryOf(solver, container), made(solver, callSite, "list").element),
  ],
  [
    "keys",
    (solver, callSite, { sort, key, element }) =>
      solver.flow(sort === "map" ? key : element, made(solver, callSite, "list").element),
  ],
  ["set", set, givesItself],
  ["reduce reduceRight", reduce],
  ["then", then],
  ["next return throw symmetricDifference", letsGo],
  [
    "catch",
    (solver, callSite, { element }) =>
      settleWith(solver, callSite, element, callBack(solver, callSite, 0, [solver.unknownCell])),
  ],
];

const METHODS = new Map(
  BEHAVIOURS.flatMap(([names, ...steps]) => names.split(" ").map((name) => [name, steps] as const)),
);
const SET_OPERATIONS = new Set(
  "union intersection difference symmetricDifference isSubsetOf isSupersetOf isDisjointFrom".split(" "),
);
const REORDERS = /^(shift|unshift|splice|sort|reverse|copyWithin|toSorted|toSpliced)$/;
const TAKES_CALLBACK = /^(then|catch|finally|map|flatMap|filter|forEach|find|some|every|reduce|sort)$/;

/** With a depth, it may take any number of levels away. */
function flat(solver: Solver, callSite: CallSite, { element }: ContainerValue): void {
  const flattened = made(solver, callSite, "list").element;
  flatten(solver, element, flattened);
  if (callSite.args.length > 0) flatten(solver, flattened, flattened);
}

function letsGo(solver: Solver, { args, result, site }: CallSite, container: ContainerValue): void {
  solver.revealer.revealValue(container, "lost", site);
  for (const arg of args) solver.lose(arg, site);
  solver.put(result, solver.unknown);
}

function set(solver: Solver, { args }: CallSite, container: ContainerValue): void {
  solver.flow(args[0] ?? solver.nothing, container.key);
  addTo(solver, container, args[1] ?? solver.nothing);
}

function reduce(solver: Solver, callSite: CallSite, container: ContainerValue): void {
  const sum = callSite.typeArgs?.[0] ?? solver.newCell();
  solver.flow(callSite.args[1] ?? container.element, sum);
  solver.flow(callBack(solver, callSite, 0, [sum, container.element, container.key, solver.constant(container)]), sum);
  solver.flow(sum, callSite.result);
}

function then(solver: Solver, callSite: CallSite, { element }: ContainerValue): void {
  const fulfilled = callSite.args[0] === solver.nothing ? element : callBack(solver, callSite, 0, [element]);
  settleWith(solver, callSite, fulfilled, callBack(solver, callSite, 1, [solver.unknownCell]));
}

function settleWith(solver: Solver, callSite: CallSite, ...outcomes: Cell[]): void {
  for (const outcome of outcomes) awaitValues(solver, outcome, made(solver, callSite, "promise").element);
}

/** `set.union(other)` and its like take any object that has the three members of a set. */
export function takeSetLike(solver: Solver, { args: [other], site }: CallSite, name: string): void {
  if (!other || !SET_OPERATIONS.has(name)) return;
  unwrap(solver, other, (value) => {
    if (value.kind !== "object") return;
    for (const member of ["size", "has", "keys"]) solver.revealer.callFromOutside(value, member, "lost", site);
  });
}

export function isContainerMethod(name: string): boolean {
  return METHODS.has(name) || name in Array.prototype;
}

/** False when a container has no such method. */
export function callContainer(solver: Solver, callSite: CallSite, container: ContainerValue, name: string): boolean {
  const steps = METHODS.get(name);
  takeSetLike(solver, callSite, name);
  if (REORDERS.test(name)) shuffle(solver, container);
  if (steps && isFirstCall(callSite, container)) for (const step of steps) step(solver, callSite, container);
  return steps !== undefined;
}

/** `rows.map((row) => new User(row))` on a package's result is taken for an array's `map`, so no `User` is handed out. */
export function callLikeContainer(solver: Solver, callSite: CallSite, value: UnknownValue, name: string): boolean {
  if (value.source !== "outside" || !TAKES_CALLBACK.test(name)) return false;
  const { args, site, result } = callSite;
  callContainer(solver, callSite, solver.heap.container("list", solver.outsiderCell), name);
  for (const arg of args) {
    solver.watch(arg, (each) => each.kind !== "function" && solver.revealer.revealValue(each, "handed", site));
  }
  if (callSite.made) solver.lose(callSite.made.element, site);
  solver.put(result, value);
  return true;
}
