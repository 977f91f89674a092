import type { Target } from "../../program.js";
import { read } from "../access.js";
import { call, parameterCell, syntheticCall } from "../calls.js";
import { addTo } from "../containers.js";
import type { Site } from "../file-state.js";
import { lookup } from "../lookup.js";
import { type Cell, WIDE } from "../network/cell.js";
import type { NameTest } from "../observer.js";
import { INJECTED, SUBSTITUTES } from "../outside/platform.js";
import { exposeObject } from "../outside/public-api.js";
import { CONSTRUCTOR, type Member, type Shape } from "../shape.js";
import type { Solver } from "../solver.js";
import type { ContainerValue, FunctionValue, NamespaceValue, ObjectValue, Value } from "../values.js";
import { Ascent, Descent, Revealing, Revelation } from "./revelations.js";
import { type Way, type WayName, WAYS } from "./ways.js";

/** Objects that `unknown` stands for, and the ways in which it has been revealed, which apply to each of them. */
class Pool {
  readonly objects: ObjectValue[] = [];
  readonly ways = new Map<WayName, Site>();
}

/**
 * Follows what happens to values that code reaches without naming a member. `ways.ts` has what each way means. All that
 * comes of it is doubt, so it rests while flows are traced.
 */
export class Revealer {
  private readonly pools = { lost: new Pool(), crowded: new Pool() };
  private latest: Revelation | undefined = undefined;

  constructor(private readonly solver: Solver) {}

  reveal(cell: Cell, name: WayName, site: Site): void {
    if (this.solver.isTracing || !this.solver.cells.markRevealed(cell, WAYS[name].bit)) return;
    // The members of an object and the arguments of a call come in a row, and can share one.
    if (this.latest?.name !== name || this.latest.site !== site) this.latest = new Revelation(this, name, site);
    this.solver.attach(cell, this.latest);
  }

  revealValue(value: Value, name: WayName, site: Site): void {
    const way: Way = WAYS[name];
    if (this.solver.isTracing || value.revealed & way.bit || value.kind === "scalar" || value.kind === "foreign")
      return;
    value.revealed |= way.bit;
    this.solver.later(new Revealing(this, value, name, site));
  }

  /** Does what a way means for a value. It is called once for each pair. */
  follow(value: Value, name: WayName, site: Site): void {
    const way: Way = WAYS[name];
    if (way.loses) this.revealValue(value, "lost", site);
    if (value.kind === "object") this.onObject(value, name, site);
    else if (value.kind === "function") this.onFunction(value, name, site);
    else if (value.kind === "container") this.onContainer(value, way, site);
    else if (value.kind === "namespace") this.onNamespace(value, name, site);
    else if (value.kind === "resolver") this.solver.put(value.outcome, this.solver.unknown);
    else if (value.kind === "param") this.reveal(value.bound, name, site);
    else if (value.kind === "unknown" && value.source !== "outside") this.onUnknown(name, site);
  }

  /** All that a declared member starts with, without using it. */
  contentOf(member: Member): Cell {
    const { solver } = this;
    const { shape, facts } = member;
    if (!facts.functions)
      return facts.type
        ? solver.types.evaluate(facts.type, shape.file, undefined)
        : solver.cell(shape.file, facts.register);
    if (member.content) return member.content;
    const functions = facts.functions.map((index) => solver.heap.function(shape.file, index, undefined, shape));
    const isAccessor = facts.form === "accessor";
    return (member.content = isAccessor
      ? solver.cell(shape.file, functions[0]!.facts.result)
      : solver.constant(functions));
  }

  /** Code outside assigns a field. */
  fillFromOutside(shape: Shape, name: string): void {
    const { solver } = this;
    const member = shape.members.get(name);
    if (member?.facts.setter !== undefined) solver.put(solver.cell(shape.file, member.facts.setter), solver.unknown);
    else solver.put(member?.facts.type ? this.contentOf(member) : solver.heap.slot(shape, name), solver.unknown);
  }

  /** Code outside uses a member, and has what it holds or returns. */
  callFromOutside(value: Value, member: string, name: WayName, site: Site): void {
    if (this.solver.isTracing) return;
    const content = this.solver.newCell(WIDE);
    read(this.solver, this.solver.constant(value), member, content, site);
    this.reveal(content, name, site);
  }

  /** Code outside uses each member that passes the test: inherited ones, and unless the value is exact, subclasses'. */
  callEach(value: ObjectValue, isCalled: NameTest, site: Site): void {
    const seen = new Set<Shape>();
    const visit = (shape: Shape, isBelow: boolean): void => {
      if (seen.has(shape)) return;
      seen.add(shape);
      for (const name of shape.members.keys()) {
        if (name !== CONSTRUCTOR && isCalled(name)) this.callFromOutside(value, name, "hooked", site);
      }
      shape.listen({
        parent: (parent) => parent.kind === "object" && visit(parent.shape, false),
        child: isBelow ? (child) => visit(child, true) : undefined,
      });
    };
    visit(value.shape, value.breadth !== "exact");
  }

  private onUnknown(name: WayName, site: Site): void {
    const { ofUnknown } = WAYS[name];
    if (ofUnknown) this.revealPool(this.pools.lost, ofUnknown, site);
    // What was turned away from a cell was on its way to wherever that cell's `unknown` goes.
    if (name === "handed" || name === "data") this.revealPool(this.pools.crowded, name, site);
  }

  private revealPool({ objects, ways }: Pool, name: WayName, site: Site): void {
    if (ways.has(name)) return;
    ways.set(name, site);
    for (const object of objects) this.revealValue(object, name, site);
  }

  private join({ objects, ways }: Pool, value: ObjectValue): void {
    const { facts, maker, instances } = value.shape;
    if (facts?.kind === "interface" || !(facts?.name ?? maker ?? instances)) return;
    objects.push(value);
    for (const [name, site] of ways) this.revealValue(value, name, site);
  }

  private onObject(value: ObjectValue, name: WayName, site: Site): void {
    const { heap } = this.solver;
    const { shape, breadth, env } = value;
    const way: Way = WAYS[name];
    if (name === "public") return exposeObject(this.solver, value, site);
    if (env) return this.revealValue(heap.object(shape, breadth), name, site);
    if (breadth === "exact") return this.onShape(value, name, site);
    this.revealValue(heap.object(shape, "exact"), name, site);
    if (way.staticOnly) return;
    shape.listen(new Descent(this.solver, breadth, name, site));
  }

  private onShape(value: ObjectValue, name: WayName, site: Site): void {
    const { solver } = this;
    const { shape } = value;
    const way: Way = WAYS[name];
    const isClass = shape.isClassLike;
    const held = isClass ? way.fields : way.holds;
    if (name === "lost") this.escape(value);
    if (name === "lost" || name === "crowded") this.join(this.pools[name], value);
    if (name === "substituted") {
      solver.names.substitute(shape);
      this.revealValue(value, shape.maker ? "constructed" : "hooked", site);
    }
    for (const [key, member] of shape.members) {
      if (key === CONSTRUCTOR) continue;
      const isReached = way.reaches(member, isClass);
      if (isReached && member.definition) solver.observer.doubt(member.definition, way.reason, site);
      const onward = isClass && member.facts.form !== "field" ? (isReached ? way.holds : undefined) : held;
      if (onward) this.reveal(this.contentOf(member), this.wayUnder(key, onward), site);
      if (name === "assigned" && isReached) this.fillFromOutside(shape, key);
    }
    const index = solver.types.indexOf(shape, undefined);
    if (index && held) this.reveal(index, held, site);
    for (const signature of shape.facts?.signatures ?? [])
      this.revealValue(solver.heap.function(shape.file, signature), name, site);
    shape.listen(new Ascent(solver, shape, name, site, isClass, held));
    if (name === "hooked" && isClass) this.callEach(value, solver.outside.isInstanceHook, site);
    if (name === "constructed" && isClass) this.callEach(value, solver.outside.isHook, site);
    if (shape.instances && way.constructs) this.construct(shape.instances, way.constructs, site);
  }

  /** Some keys of a literal mean something to an injector. */
  private wayUnder(key: string, way: WayName): WayName {
    if (way === "hooked") return SUBSTITUTES.test(key) ? "substituted" : way;
    return way === "handed" && this.solver.outside.hasInjector && INJECTED.test(key) ? "hooked" : way;
  }

  private escape(value: ObjectValue): void {
    const { solver } = this;
    const { shape } = value;
    for (const name of shape.members.keys()) if (name !== CONSTRUCTOR) solver.names.escape(shape, name);
    if (shape.facts?.name && shape.facts.kind !== "interface" && solver.outside.holdsFakes(shape.file))
      solver.names.substitute(shape);
    // Its functions may be called on another object, as the options of a framework are.
    const self = shape.isClassLike ? undefined : shape.facts?.self;
    if (self !== undefined) solver.put(solver.cell(shape.file, self), solver.unknown);
  }

  private construct(instances: Shape, name: WayName, site: Site): void {
    const instance = this.solver.heap.object(instances, "exact");
    this.revealValue(instance, name, site);
    this.reveal(lookup(this.solver, instance, CONSTRUCTOR, "read", site).cell, "lost", site);
  }

  private onFunction(value: FunctionValue, name: WayName, site: Site): void {
    const { solver } = this;
    const way: Way = WAYS[name];
    if (value.env)
      return this.revealValue(solver.heap.function(value.file, value.index, undefined, value.home), name, site);
    if (!value.home) solver.heap.whenObject(value, (object) => this.revealValue(object, name, site));
    if (!way.returns) return;
    const callSite = syntheticCall(
      [name === "handed" || name === "public" ? solver.outsiderCell : solver.unknownCell],
      solver.newCell(WIDE),
      site,
      0,
    );
    call(solver, callSite, value, solver.unknown);
    this.reveal(callSite.result, way.returns, site);
    if (name !== "public") return;
    for (const param of value.facts.params)
      if (param.type) this.reveal(parameterCell(solver, value, param, undefined), name, site);
  }

  private onContainer(container: ContainerValue, way: Way, site: Site): void {
    if (!way.holds) return;
    this.reveal(container.element, way.holds, site);
    this.reveal(container.key, way.holds, site);
    if (way === WAYS.lost && container.sort !== "promise") addTo(this.solver, container, this.solver.unknownCell);
  }

  private onNamespace(namespace: NamespaceValue, name: WayName, site: Site): void {
    const { symbols } = this.solver;
    const way: Way = WAYS[name];
    if (name === "assigned" || name === "numbered") return;
    this.revealValue(namespace.extras, name, site);
    for (const [exported, target] of symbols.exportsOf(namespace)) {
      if (name === "public") this.expose(target, site);
      // A framework that is given a module takes its component from it.
      else if (name === "hooked" && exported === "default") symbols.use(target, site);
      else symbols.doubt(target, "its module is used as a whole", site);
      if (way.holds) this.reveal(symbols.cellOf(target, site), way.holds, site);
    }
  }

  /** Makes an export part of the public API, as a value and as a type. */
  expose(target: Target, site: Site): void {
    const { solver } = this;
    this.reveal(solver.symbols.use(target, site, "both"), "public", site);
    if (target.kind !== "symbol" || !(target.symbol.shapes ?? target.symbol.alias)) return;
    this.reveal(solver.types.ofTarget(target, [], solver.file(target.file)), "public", site);
  }
}
