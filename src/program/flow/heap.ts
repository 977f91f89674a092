import { NOTHING } from "../../facts/instructions.js";
import type { ShapeFacts, TypeFacts } from "../../facts/types.js";
import { memoize } from "../../project/lazy.js";
import { listOf, plus } from "./few.js";
import type { FileState } from "./file-state.js";
import { linkStaticParents } from "./inheritance.js";
import { lookupsCovering } from "./lookup.js";
import { type Cell, UNBOUNDED } from "./network/cell.js";
import { CONSTRUCTOR, Member, Shape } from "./shape.js";
import type { Solver } from "./solver.js";
import type { Env } from "./types/env.js";
import { type Breadth, ContainerValue, FunctionValue, ObjectValue, type Sort } from "./values.js";

const SHORT_LIST = 4;

const LONGEST_LINE = 100;

/** Makes shapes and values, each only once, so that a cell can tell them apart by identity. */
export class Heap {
  private readonly genericObjects = new Map<Env, Map<Shape, Partial<Record<Breadth, ObjectValue>>>>();
  /** What a name that is assigned onto an array, a map or a promise may hold. One cell serves them all. */
  readonly expando: (name: string) => Cell = memoize(() => this.solver.newCell());
  private linking = 0;

  constructor(private readonly solver: Solver) {}

  /** For a class, the shape of its instances. */
  shape(file: FileState, index: number): Shape {
    const known = file.shapes[index];
    if (known) return known;
    const facts = file.facts.shapes[index]!;
    const shape = (file.shapes[index] = new Shape(file, facts));
    if (facts.kind === "class") this.addMaker(shape, facts);
    for (const member of facts.members) {
      const owner = member.static ? shape.maker! : shape;
      // Computed keys share a name, and each needs a place.
      owner.members.set(member.name === "[]" ? `[]${owner.members.size}` : member.name, new Member(owner, member));
      shape.hasComputedMembers ||= member.name === "[]" && facts.kind === "object";
    }
    if (facts.typeParams) shape.params = this.solver.generics.paramsOf(file, facts.typeParams);
    if (facts.extends) this.linkParents(shape, facts.extends);
    return shape;
  }

  object(shape: Shape, breadth: Breadth, env?: Env): ObjectValue {
    const values = env ? this.genericValues(shape, env) : shape.plainValues;
    return (values[breadth] ??= new ObjectValue(shape, breadth, env));
  }

  function(file: FileState, index: number, env?: Env, home?: Shape): FunctionValue {
    const facts = file.facts.functions[index]!;
    if (!env) return (file.functions[index] ??= new FunctionValue(file, index, facts, env, home));
    let value = env.functions.get(facts);
    if (!value) env.functions.set(facts, (value = new FunctionValue(file, index, facts, env, home)));
    return value;
  }

  /** A function as an object: what is assigned onto it, and through `instances` its prototype. */
  objectOfFunction({ file, index, home }: FunctionValue): ObjectValue {
    const plain = this.function(file, index, undefined, home);
    if (plain.object) return plain.object;
    const instances = new Shape(file, undefined);
    this.addMaker(instances, undefined);
    addConstructors(instances, [index]);
    const object = (plain.object = this.object(instances.maker!, "exact"));
    for (const listener of listOf(plain.waiting)) listener(object);
    plain.waiting = undefined;
    return object;
  }

  /** Most functions are never used as objects, so this waits until one is. */
  whenObject({ file, index, home }: FunctionValue, listener: (object: ObjectValue) => void): void {
    const plain = this.function(file, index, undefined, home);
    if (plain.object) listener(plain.object);
    else plain.waiting = plus(plain.waiting, listener);
  }

  container(sort: Sort, element: Cell = this.solver.newCell(), key?: Cell): ContainerValue {
    return new ContainerValue(sort, element, key ?? (sort === "map" ? this.solver.newCell() : this.solver.numberCell));
  }

  /** A list that is written out, such as the providers of a module, has room for all that is written in it. */
  list(length: number): ContainerValue {
    return this.container("list", this.solver.newCell(length > SHORT_LIST ? UNBOUNDED : undefined));
  }

  tuple(places: readonly Cell[]): ContainerValue {
    const tuple = this.list(places.length);
    tuple.places = places;
    for (const place of places) this.solver.flow(place, tuple.element);
    return tuple;
  }

  slot(shape: Shape, name: string): Cell {
    let slot = shape.slots?.get(name);
    if (slot) return slot;
    (shape.slots ??= new Map()).set(name, (slot = this.solver.newCell()));
    for (const lookup of lookupsCovering(shape, name)) lookup.takeSlot(shape, slot);
    for (const listener of listOf(shape.listeners)) listener.slot?.(name, slot);
    return slot;
  }

  /** Each parent is made and linked in its turn, which for a long line would outlast the stack. */
  private linkParents(shape: Shape, parents: readonly TypeFacts[]): void {
    if (this.linking >= LONGEST_LINE) return this.solver.later(() => this.linkParents(shape, parents));
    this.linking++;
    linkStaticParents(this.solver, shape, parents);
    this.linking--;
  }

  private addMaker(instances: Shape, facts: ShapeFacts | undefined): void {
    instances.maker = new Shape(instances.file, facts, true);
    instances.maker.instances = instances;
    if (facts?.constructors) addConstructors(instances, facts.constructors);
  }

  private genericValues(shape: Shape, env: Env): Partial<Record<Breadth, ObjectValue>> {
    let shapes = this.genericObjects.get(env);
    if (!shapes) this.genericObjects.set(env, (shapes = new Map()));
    let values = shapes.get(shape);
    if (!values) shapes.set(shape, (values = {}));
    return values;
  }
}

function addConstructors(instances: Shape, functions: number[]): void {
  instances.members.set(
    CONSTRUCTOR,
    new Member(instances, { name: CONSTRUCTOR, form: "method", register: NOTHING, functions }),
  );
}
