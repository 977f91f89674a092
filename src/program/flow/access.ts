import type { Definition } from "../program.js";
import { call, callAll, type CallSite } from "./calls.js";
import { addTo, callContainer, callLikeContainer, isContainerMethod, readPlace, takeSetLike } from "./containers.js";
import { type Few, plus } from "./few.js";
import type { Site } from "./file-state.js";
import { callFunctionMethod } from "./function-methods.js";
import { addParent } from "./inheritance.js";
import { ANY_MEMBER, ELEMENT, type Finder, hasFound, lookup, OWN_MEMBERS } from "./lookup.js";
import type { Cell } from "./network/cell.js";
import type { Watcher } from "./network/network.js";
import { EMITS, SUBSTITUTES } from "./outside/platform.js";
import { exposeEmitted } from "./outside/public-api.js";
import type { Fallback, Solver } from "./solver.js";
import type { ContainerValue, NamespaceValue, ObjectValue, UnknownValue, Value } from "./values.js";

const SCALAR_MEMBERS = new Set(
  [String, Number, RegExp, Symbol].flatMap((type) => Object.getOwnPropertyNames(type.prototype)),
);
const MOST_MISSES = 100;
const LIST_MAKERS = new Set(["split", "match", "matchAll", "exec"]);
const OBJECT_MEMBERS = new Set([...Object.getOwnPropertyNames(Object.prototype), "prototype"]);

/** Whether a name stands for a computed key or an index. */
function isKeyed(name: string): boolean {
  const first = name.charCodeAt(0);
  return name === ELEMENT || name[0] === "*" || (first >= 48 && first <= 57);
}

/** One `x.name` in the code: read, written or called. It is given each value that `x` can be. */
export class Access implements Watcher, Finder, Fallback {
  further: Few<Finder> = undefined;
  found = false;
  /** The type parameters and modules that have been followed, which may lead in a circle. */
  private followed: Set<Value> | undefined = undefined;

  constructor(
    private readonly solver: Solver,
    readonly receivers: Cell,
    readonly name: string,
    readonly writes: boolean,
    /** What is read, or what is written. */
    readonly cell: Cell,
    readonly site: Site,
    private readonly callSite: CallSite | undefined,
  ) {}

  receive(value: Value): void {
    switch (value.kind) {
      case "object":
        return this.onObject(value);
      case "unknown":
        return this.onUnknown(value);
      case "container":
        return this.onContainer(value);
      case "scalar":
        return this.onScalar();
      case "function":
        if (this.callSite && callFunctionMethod(this.solver, this.callSite, value, this.name)) this.found = true;
        else this.onObject(this.solver.heap.objectOfFunction(value));
        return;
      case "namespace":
        return this.onNamespace(value);
      case "foreign":
        this.found = true;
        return this.link(
          this.solver.foreigners.access(value, this.name, this.writes, this.cell, this.site, this.callSite),
        );
      case "param":
        if (this.isNew(value)) this.solver.attach(value.bound, this);
    }
  }

  /** Nothing has answered. In untyped code a missing property is just `undefined`, and only a call of it is suspect. */
  settle(): void {
    if (hasFound(this)) return;
    const isSuspect = this.solver.isEmpty(this.receivers) || this.callSite !== undefined || this.site.file?.facts.typed;
    if (!isSuspect || isKeyed(this.name)) return;
    this.onUnknown(this.solver.unknown);
    // What hides behind a declared type may have the member after all.
    for (const value of this.solver.valuesOf(this.receivers)) {
      if (value.kind === "object" && value.breadth === "typed")
        this.solver.revealer.revealValue(value, "lost", this.site);
    }
  }

  private onObject(value: ObjectValue): void {
    const { solver, name } = this;
    if (OBJECT_MEMBERS.has(name)) this.onBuiltInMember(value);
    if (this.callSite && (value.shape.instances ?? value.shape.facts?.signatures)) {
      this.found ||= callFunctionMethod(solver, this.callSite, value, name);
    }
    if (value.shape.facts?.kind === "enum" && isKeyed(name)) this.onEnumKey(value);
    if (this.callSite && EMITS.has(name)) exposeEmitted(solver, value, this.callSite);
    const container = this.callSite && solver.generics.containerIn(value);
    if (container && !value.shape.find(name)) callContainer(solver, this.callSite, container, name);
    if (this.isAstray(value)) {
      solver.revealer.revealValue(value, "lost", this.site);
      return this.onUnknown(solver.unknown, "escaped");
    }
    const found = lookup(solver, value, name, this.writes ? "write" : "read", this.site);
    this.link(found);
    if (this.writes) solver.flow(this.cell, found.cell);
    else this.deliver(found.cell, value);
  }

  /** An enum maps its numbers back to their names. */
  private onEnumKey(value: ObjectValue): void {
    const { solver } = this;
    solver.revealer.revealValue(value, "picked", this.site);
    if (!this.writes) solver.put(this.cell, solver.text);
  }

  /** A value that is asked for a great many names that it lacks has been carried to code that never gets it. */
  private isAstray({ shape }: ObjectValue): boolean {
    const { name } = this;
    if (shape.lookups?.has(name) || shape.has(name) || isKeyed(name)) return false;
    return ++shape.misses > MOST_MISSES;
  }

  private onBuiltInMember(value: ObjectValue): void {
    const { solver, name, site } = this;
    const { shape, breadth } = value;
    this.found ||= name !== "prototype" || shape.instances !== undefined;
    const related = name === "prototype" ? shape.instances : name === "constructor" ? shape.maker : undefined;
    if (this.writes) {
      const heir = name === "__proto__" ? shape : name === "prototype" ? related : undefined;
      if (heir) solver.watch(this.cell, (parent) => addParent(solver, heir, parent, site));
    } else if (related)
      this.deliver(solver.constant(solver.heap.object(related, breadth === "exact" ? breadth : "family")));
    else if (name === "__proto__") solver.put(this.cell, solver.heap.object(shape, breadth));
    else if (name === "constructor") this.deliver(solver.unknownCell);
    else if (this.callSite && name === "valueOf" && !shape.find(name)) solver.put(this.cell, value);
    else if (this.callSite) solver.put(this.cell, solver.text);
  }

  private onUnknown(value: UnknownValue, among: "all" | "escaped" = "all"): void {
    const { solver, name, site, callSite } = this;
    this.found = true;
    if (name === OWN_MEMBERS || name === ANY_MEMBER) solver.revealer.revealValue(solver.unknown, "keys", site);
    else if (name !== ELEMENT && !solver.isTracing)
      this.link(solver.names.access(name, this.writes ? "write" : "read", among, site));
    if (this.writes) solver.revealer.reveal(this.cell, value.source === "outside" ? "stored" : "lost", site);
    else if (callSite) {
      if (SUBSTITUTES.test(name)) for (const arg of callSite.args) solver.revealer.reveal(arg, "substituted", site);
      takeSetLike(solver, callSite, name);
      if (callLikeContainer(solver, callSite, value, name)) return;
      const isForwarded = value.source === "picked" && (name === "call" || name === "apply" || name === "bind");
      if (value.source === "outside") solver.foreigners.callOutside(callSite, name);
      else call(solver, callSite, isForwarded ? value : solver.unknown);
    } else if (name === "length") solver.put(this.cell, solver.number);
    else if (value.source === "outside") solver.put(this.cell, value);
    else solver.put(this.cell, name === ANY_MEMBER ? solver.picked : solver.unknown);
  }

  private onContainer(container: ContainerValue): void {
    const { solver, name } = this;
    if (isKeyed(name)) {
      this.found = true;
      if (this.writes) addTo(solver, container, this.cell);
      else if (this.callSite || !container.places) this.deliver(container.element);
      else readPlace(solver, container, /^\d/.test(name) ? Number(name) : undefined, this.cell);
    } else if (name === "length" || name === "size") {
      this.found = true;
      if (!this.writes) solver.put(this.cell, solver.number);
    } else if (this.callSite && callContainer(solver, this.callSite, container, name)) this.found = true;
    else if (this.writes) {
      solver.lose(this.cell, this.site);
      solver.add(solver.heap.expando(name), solver.unknown);
    } else if (this.callSite) return;
    else if (isContainerMethod(name)) solver.revealer.revealValue(container, "lost", this.site);
    else solver.flow(solver.heap.expando(name), this.cell);
  }

  private onScalar(): void {
    const { solver, name, callSite } = this;
    if (!SCALAR_MEMBERS.has(name) && !isKeyed(name)) return;
    this.found = true;
    if (this.writes) return;
    if (callSite?.args[1] && name.startsWith("replace")) solver.lose(callSite.args[1], this.site);
    if (callSite && LIST_MAKERS.has(name)) solver.flow(solver.types.listOf(solver.textCell), this.cell);
    else solver.put(this.cell, /^length$|ndexOf$|CodeAt$/.test(name) ? solver.number : solver.text);
  }

  private onNamespace(namespace: NamespaceValue): void {
    if (!this.isNew(namespace)) return;
    const used: { definition: Definition }[] = [];
    const exported = this.solver.symbols.member(namespace, this.name, this.writes, this.site, used);
    if (exported) {
      this.found = true;
      this.link({ members: used, further: undefined, found: true });
      if (this.writes) this.solver.flow(this.cell, exported);
      else this.deliver(exported, namespace);
    }
    if (namespace.symbol || namespace.file.facts.format !== "module") this.onObject(namespace.extras);
  }

  private deliver(values: Cell, receiver?: Value): void {
    const { solver, callSite } = this;
    if (callSite) callAll(solver, callSite, values, receiver);
    else solver.flow(values, this.cell);
  }

  private link(finder: Finder | undefined): void {
    if (finder) this.further = plus(this.further, finder);
  }

  private isNew(value: Value): boolean {
    return this.followed?.has(value) !== true && Boolean((this.followed ??= new Set()).add(value));
  }
}

function start(solver: Solver, access: Access): Access {
  solver.attach(access.receivers, access);
  if (access.site.unit) {
    solver.accesses.add(access, access.site);
    if (!access.found) solver.whenSettled(access);
  }
  return access;
}

export function read(solver: Solver, receivers: Cell, name: string, target: Cell, site: Site): Access {
  return start(solver, new Access(solver, receivers, name, false, target, site, undefined));
}

/** `x.name` in the code. All who read one name from one cell, as from `this` or a declared type, share the result. */
export function readShared(solver: Solver, receivers: Cell, name: string, site: Site): Cell {
  const isBusy = solver.isFixed(receivers) || solver.cells.outletCount(receivers) > 2;
  const reads = isBusy ? solver.accesses.readsOf(receivers) : undefined;
  let access = reads?.get(name);
  if (access) solver.accesses.add(access, site);
  else {
    access = read(solver, receivers, name, solver.newCell(), site);
    reads?.set(name, access);
  }
  return access.cell;
}

export function write(solver: Solver, receivers: Cell, name: string, source: Cell, site: Site): Access {
  return start(solver, new Access(solver, receivers, name, true, source, site, undefined));
}

export function invoke(solver: Solver, receivers: Cell, name: string, callSite: CallSite): Access {
  return start(solver, new Access(solver, receivers, name, false, callSite.result, callSite.site, callSite));
}

/** `object[key]`. A number finds only what is stored under computed keys; any other key may find every member. */
export function readKey(solver: Solver, receivers: Cell, key: Cell, target: Cell, site: Site): void {
  let widened = false;
  const widen = (): void => {
    if (!widened) read(solver, receivers, ANY_MEMBER, target, site);
    widened = true;
  };
  read(solver, receivers, ELEMENT, target, site);
  solver.watch(key, (value) => (value.kind === "scalar" && !value.isText ? undefined : widen()));
  if (solver.isEmpty(key)) solver.whenSettled({ settle: () => solver.isEmpty(key) && widen() });
}

/** `object[key] = value` may call any setter. */
export function writeKey(solver: Solver, receivers: Cell, key: Cell, source: Cell, site: Site): void {
  write(solver, receivers, ELEMENT, source, site);
  if (key !== solver.numberCell) solver.revealer.reveal(receivers, "assigned", site);
}
