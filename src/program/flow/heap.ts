import { append } from "../../collections.js";
import { NOTHING } from "../../facts/instructions.js";
import type { FunctionFacts, ShapeFacts } from "../../facts/types.js";
import { Cell } from "./cell.js";
import type { Env } from "./env.js";
import type { FileState } from "./file-state.js";
import { linkStaticParents } from "./inheritance.js";
import { lookupsCovering } from "./lookup.js";
import { CONSTRUCTOR, Member, Shape } from "./shape.js";
import type { Solver } from "./solver.js";
import { type Breadth, ContainerValue, FunctionValue, ObjectValue, type Sort, type Value } from "./values.js";

/** Makes shapes and values, each only once, so that a cell can tell them apart by identity. */
export class Heap {
  private readonly functions = new Map<FunctionFacts, FunctionValue>();
  private readonly functionShapes = new Map<FunctionFacts, Shape>();
  private readonly awaitedFunctions = new Map<FunctionFacts, ((object: ObjectValue) => void)[]>();
  private readonly genericObjects = new Map<Env, Map<Shape, Partial<Record<Breadth, ObjectValue>>>>();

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
    }
    if (facts.typeParams) shape.params = this.solver.generics.paramsOf(file, facts.typeParams);
    if (facts.extends) linkStaticParents(this.solver, shape, facts.extends);
    return shape;
  }

  object(shape: Shape, breadth: Breadth, env?: Env): ObjectValue {
    const values = env ? this.genericValues(shape, env) : shape.plainValues;
    return (values[breadth] ??= new ObjectValue(shape, breadth, env));
  }

  function(file: FileState, index: number, env?: Env, home?: Shape): FunctionValue {
    const facts = file.facts.functions[index]!;
    const table: Map<object, Value> = env ? env.values : this.functions;
    let value = table.get(facts) as FunctionValue | undefined;
    if (!value) table.set(facts, (value = new FunctionValue(file, index, facts, env, home)));
    return value;
  }

  /** A function as an object: what is assigned onto it, and through `instances` its prototype. */
  objectOfFunction({ file, index, facts }: FunctionValue): ObjectValue {
    let shape = this.functionShapes.get(facts);
    if (!shape) {
      const instances = new Shape(file, undefined);
      this.addMaker(instances, undefined);
      this.functionShapes.set(facts, (shape = instances.maker!));
      addConstructors(instances, [index]);
      for (const listener of this.awaitedFunctions.get(facts) ?? []) listener(this.object(shape, "exact"));
    }
    return this.object(shape, "exact");
  }

  /** Most functions are never used as objects, so this waits until one is. */
  whenObject(value: FunctionValue, listener: (object: ObjectValue) => void): void {
    if (this.functionShapes.has(value.facts)) return listener(this.objectOfFunction(value));
    append(this.awaitedFunctions, value.facts, listener);
  }

  container(sort: Sort, element: Cell = new Cell(), key?: Cell): ContainerValue {
    return new ContainerValue(sort, element, key ?? (sort === "map" ? new Cell() : this.solver.numberCell));
  }

  tuple(places: readonly Cell[]): ContainerValue {
    const tuple = this.container("list");
    tuple.places = places;
    for (const place of places) this.solver.flow(place, tuple.element);
    return tuple;
  }

  slot(shape: Shape, name: string): Cell {
    let slot = shape.slots?.get(name);
    if (slot) return slot;
    (shape.slots ??= new Map()).set(name, (slot = new Cell()));
    for (const lookup of lookupsCovering(shape, name)) lookup.takeSlot(shape, slot);
    for (const listener of shape.listeners ?? []) listener.slot?.(name, slot);
    return slot;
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
