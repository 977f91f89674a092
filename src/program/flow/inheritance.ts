// Declaring shapes, and linking them to what they inherit from.
import type { TypeFacts } from "../../facts/types.js";
import { invoke } from "./access.js";
import { syntheticCall } from "./calls.js";
import { listOf } from "./few.js";
import { type FileState, rootSite, type Site } from "./file-state.js";
import { lookupsCovering } from "./lookup.js";
import type { Shape } from "./shape.js";
import type { Solver } from "./solver.js";
import type { ObjectValue, Value } from "./values.js";

/** What the language calls on any object. */
const CALLED_BY_LANGUAGE = new Set(["toString", "toLocaleString", "toJSON", "valueOf", "then"]);
const ITERATOR_METHODS = ["next", "return", "throw"];
const STEP_MEMBERS = ["done", "value"];
/** What is spread or mixed in beyond this is not followed. */
const MOST_PARENTS = 12;
const LANGUAGE = rootSite("the language calls it");

/** Runs a class, literal or enum, and gives its value. */
export function declareShape(solver: Solver, file: FileState, index: number, site: Site): ObjectValue {
  const { heap } = solver;
  const shape = heap.shape(file, index);
  const facts = shape.facts!;
  if (facts.self !== undefined) solver.put(solver.cell(file, facts.self), heap.object(shape, "family"));
  for (const side of shape.maker ? [shape, shape.maker] : [shape]) declareMembers(solver, side);
  if (shape.maker) declareClass(solver, shape, shape.maker, site);
  if (facts.name !== null || shape.maker) solver.observer.declared(shape, site);
  return heap.object(shape.maker ?? shape, "exact");
}

function declareMembers(solver: Solver, shape: Shape): void {
  for (const [key, member] of shape.members) {
    if (member.definition) solver.names.declare(member);
    const isSymbol = key[0] === "@" || (key[0] === "[" && shape.isClassLike);
    if (!isSymbol && !CALLED_BY_LANGUAGE.has(key)) continue;
    solver.revealer.callFromOutside(
      solver.heap.object(shape, "exact"),
      key,
      key === "toJSON" ? "serialiser" : "lost",
      LANGUAGE,
    );
    if (/^@@(asyncI|i)terator$/.test(key)) iterateByProtocol(solver, shape, key);
  }
}

function iterateByProtocol(solver: Solver, shape: Shape, key: string): void {
  const iterator = solver.newCell();
  invoke(solver, solver.constant(solver.heap.object(shape, "family")), key, syntheticCall([], iterator, LANGUAGE));
  solver.watch(iterator, (value) => {
    if (value.kind === "container") return;
    for (const name of ITERATOR_METHODS) solver.revealer.callFromOutside(value, name, "lost", LANGUAGE);
  });
  const step = solver.newCell();
  invoke(solver, iterator, "next", syntheticCall([], step, LANGUAGE));
  solver.watch(step, (value) => {
    if (value.kind === "object")
      for (const name of STEP_MEMBERS) solver.revealer.callFromOutside(value, name, "lost", LANGUAGE);
  });
}

function declareClass(solver: Solver, shape: Shape, maker: Shape, site: Site): void {
  const { file } = shape;
  const facts = shape.facts!;
  solver.put(solver.cell(file, facts.staticSelf!), solver.heap.object(maker, "family"));
  for (const contract of facts.implements ?? []) {
    solver.conformance.implement(
      solver.heap.object(shape, "family"),
      solver.types.evaluate(contract, file, undefined),
      site,
    );
  }
  if (facts.base === undefined) return;
  const base = solver.cell(file, facts.base);
  solver.watch(base, (value) => extendClass(solver, maker, value, site));
  solver.whenSettled({ settle: () => shape.parents.length === 0 && extendClass(solver, maker, solver.unknown, site) });
}

/** Makes the class or function with the shape `maker` inherit from `base`. */
export function extendClass(solver: Solver, maker: Shape, base: Value, site: Site, args?: readonly TypeFacts[]): void {
  const instances = maker.instances!;
  const object = base.kind === "function" && !base.facts.signature ? solver.heap.objectOfFunction(base) : base;
  if (object.kind === "object" && object.shape.instances) {
    addParent(solver, maker, solver.heap.object(object.shape, "exact"), site);
    addParent(solver, instances, solver.heap.object(object.shape.instances, "exact"), site, args);
    // The base may be any subclass, too, when all that is known is its type.
    if (object.breadth !== "exact")
      solver.revealer.revealValue(solver.heap.object(instances, "exact"), "unread-base", site);
  } else if (object.kind === "param") solver.watch(object.bound, (value) => extendClass(solver, maker, value, site));
  else if (object.kind !== "scalar" && object.kind !== "namespace") {
    const parent = object.kind === "foreign" ? object : solver.unknown;
    addParent(solver, maker, parent, site);
    addParent(solver, instances, parent, site);
  }
}

/** Parents that are written as names are linked at once, so that subclasses are known before any value flows. */
export function linkStaticParents(solver: Solver, shape: Shape, parents: readonly TypeFacts[]): void {
  const site: Site = { file: shape.file, unit: undefined, line: shape.facts!.line };
  for (const type of parents) {
    const args = type[0] === "ref" && type[2].length > 0 ? type[2] : undefined;
    const direct = type[0] === "ref" ? solver.types.shapeNamed(type[1], shape.file) : undefined;
    if (shape.maker) {
      if (direct?.maker) extendClass(solver, shape.maker, solver.heap.object(direct.maker, "exact"), site, args);
      else if (args) solver.later(() => solver.types.evaluate(type, shape.file, undefined));
    } else if (direct) addParent(solver, shape, solver.heap.object(direct, "exact"), site, args);
    else {
      solver.watch(solver.types.evaluate(type, shape.file, undefined), (value) => {
        addParent(
          solver,
          shape,
          value.kind === "object" ? solver.heap.object(value.shape, "exact", value.env) : value,
          site,
        );
      });
    }
  }
}

export function addParent(solver: Solver, shape: Shape, value: Value, site: Site, args?: readonly TypeFacts[]): void {
  if (value.kind === "scalar" || shape.parents.some((parent) => parent.value === value)) return;
  if (value.kind === "object" && value.shape === shape) return;
  if (shape.parents.length >= MOST_PARENTS && value !== solver.unknown && shape.facts?.kind !== "interface") {
    solver.revealer.revealValue(value, "lost", site);
    return addParent(solver, shape, solver.unknown, site);
  }
  const isAdopted = value.kind === "object" && value.breadth === "exact" && !shape.facts?.spreads;
  shape.addParent({ value, args }, isAdopted);
  for (const listener of listOf(shape.listeners)) listener.parent?.(value);
  if (isAdopted) adopt(solver, value.shape, shape, site);
  else if (value.kind === "object") solver.whenSettled({ settle: () => lendMethods(solver, shape) });
  else if (shape.maker ?? shape.instances) inheritFromOutside(solver, shape, value, site);
  // The arguments must meet their constraints even if nothing is ever inherited.
  if (args) solver.later(() => solver.generics.parentIn(shape, { value, args }, undefined));
  solver.later(() => {
    for (const lookup of lookupsCovering(shape)) lookup.visitFrom(shape);
  });
}

function adopt(solver: Solver, parent: Shape, child: Shape, site: Site): void {
  for (const listener of listOf(parent.listeners)) listener.child?.(child);
  solver.later(() => {
    for (const [name, { definition, facts }] of child.members) {
      const base = definition && parent.find(name);
      if (!base) continue;
      if (base.facts.abstract) {
        solver.observer.demand(definition, `the abstract class ${base.shape.name} demands it`, site, base.definition);
      }
      if (facts.override && base.definition) {
        solver.observer.demand(base.definition, `${child.name} overrides it with \`override\``, site, definition);
      }
    }
  });
}

/** What a literal is spread into is not of its family, and yet is the `this` of the methods that it got. */
function lendMethods(solver: Solver, heir: Shape): void {
  for (const { facts, file } of heir.lineage().slice(1)) {
    if (facts?.kind === "object" && facts.self !== undefined)
      solver.put(solver.cell(file, facts.self), solver.heap.object(heir, "exact"));
  }
}

function inheritFromOutside(solver: Solver, shape: Shape, base: Value, site: Site): void {
  const family = solver.heap.object(shape, "family");
  if (base.kind === "foreign") solver.conformance.answerTo(family, base, site);
  else solver.revealer.revealValue(family, "unread-base", site);
}

export function addInhabitant(shape: Shape, value: Value): void {
  if (shape.inhabitants?.has(value)) return;
  (shape.inhabitants ??= new Set()).add(value);
  for (const lookup of lookupsCovering(shape))
    if (lookup.concernsInhabitants(shape)) lookup.takeInhabitant(shape, value);
  for (const listener of listOf(shape.listeners)) listener.inhabitant?.(value);
}
