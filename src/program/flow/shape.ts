import type { MemberFacts, ShapeFacts, TypeFacts } from "../../facts/types.js";
import type { Definition } from "../program.js";
import { type Few, plus } from "./few.js";
import type { FileState } from "./file-state.js";
import type { Lookup } from "./lookup.js";
import type { Cell } from "./network/cell.js";
import { BaseValue, type Breadth, type ObjectValue, type ParamValue, type Value } from "./values.js";

/** The name of a class's constructor among its members. No property can be confused with it. */
export const CONSTRUCTOR = "new ";

/** A declared member. It is a value only so that it can travel through cells to whoever looks for it. */
export class Member extends BaseValue {
  readonly kind = "member";
  readonly definition: Definition | undefined;
  /** Of a method or an accessor: what it holds, once that has been asked. */
  content: Cell | undefined = undefined;

  constructor(
    readonly shape: Shape,
    readonly facts: MemberFacts,
  ) {
    super();
    this.definition = facts.definition === undefined ? undefined : shape.file.linked.definitions[facts.definition];
  }
}

export interface Parent {
  readonly value: Value;
  /** The type arguments, in terms of the child's own parameters. */
  readonly args?: readonly TypeFacts[];
}

/** Is told when a shape grows after it has been looked at. */
export interface ShapeListener {
  parent?(parent: Value): void;
  child?(child: Shape): void;
  inhabitant?(value: Value): void;
  slot?(name: string, slot: Cell): void;
}

const NONE: readonly never[] = [];

/** The members that all values made in one place have in common. A class has two: its instances' and its own. */
export class Shape {
  readonly members = new Map<string, Member>();
  /** What is assigned to it, by name. */
  slots: Map<string, Cell> | undefined = undefined;
  /** Where a member is looked for next: the base class, a mixin, what was spread into it. */
  parents: readonly Parent[] = NONE;
  children: Shape[] | undefined = undefined;
  /** What has been put where this shape is the declared type, without inheriting from it. */
  inhabitants: Set<Value> | undefined = undefined;
  lookups: Map<string, Few<Lookup>> | undefined = undefined;
  /** Those of them that look at its subclasses too. */
  downwardLookups: Map<string, Few<Lookup>> | undefined = undefined;
  listeners: Few<ShapeListener> = undefined;
  /** A framework makes and keeps its instances, which are no data. */
  isService = false;
  /** It is a literal with a computed key. */
  hasComputedMembers = false;
  /** Users of the package can have one. */
  isPublic = false;
  params: readonly ParamValue[] = NONE;
  /** Of a class's or a function's own shape: that of its instances. And the other way round. */
  instances: Shape | undefined = undefined;
  maker: Shape | undefined = undefined;
  /** What its parents have may have replaced its own members, as after a spread. */
  isOverlaid: boolean;
  readonly plainValues: Partial<Record<Breadth, ObjectValue>> = {
    exact: undefined,
    family: undefined,
    typed: undefined,
  };
  /** How many names have been asked of it that it does not have. */
  misses = 0;
  private assigned: ReadonlySet<string> | undefined = undefined;
  private knownLineage: readonly Shape[] | undefined = undefined;
  private knownRequired: readonly Member[] | undefined = undefined;
  private knownFamily: readonly Shape[] | undefined = undefined;

  constructor(
    readonly file: FileState,
    readonly facts: ShapeFacts | undefined,
    readonly isStatic = false,
  ) {
    this.isOverlaid = facts?.spreads === true;
  }

  get name(): string {
    return this.facts?.name ?? "an object";
  }

  /** Its members live on a prototype, where listing or serialising an instance does not find them. */
  get isClassLike(): boolean {
    return (
      this.facts?.kind === "class" ||
      this.facts?.merged === true ||
      this.maker !== undefined ||
      this.children?.[0]?.maker !== undefined
    );
  }

  /** Whether it has a name, itself or through a parent, as far as is known. */
  has(name: string): boolean {
    if (this.parents.length === 0) return this.hasOwn(name);
    for (const shape of this.lineage()) if (shape.hasOwn(name)) return true;
    return false;
  }

  private hasOwn(name: string): boolean {
    if (this.members.has(name) || this.slots?.has(name)) return true;
    const assigns = this.facts?.assigns;
    return assigns !== undefined && (this.assigned ??= new Set(assigns)).has(name);
  }

  /** A class with a private or protected member is matched by its subclasses alone. */
  get isNominal(): boolean {
    return this.lineage().some(({ facts }) => facts?.hasPrivateNames ?? facts?.members.some(({ access }) => access));
  }

  /** Itself, then all that it inherits from, nearest first. */
  lineage(): readonly Shape[] {
    if (this.knownLineage) return this.knownLineage;
    const shapes = new Set<Shape>([this]);
    for (const shape of shapes)
      for (const { value } of shape.parents) if (value.kind === "object") shapes.add(value.shape);
    return (this.knownLineage = [...shapes]);
  }

  /** Itself, then all that inherits from it. */
  family(): readonly Shape[] {
    if (this.knownFamily) return this.knownFamily;
    const shapes = new Set<Shape>([this]);
    for (const shape of shapes) for (const child of shape.children ?? NONE) shapes.add(child);
    return (this.knownFamily = [...shapes]);
  }

  /** With `adopted`, the parent's `this` may be this shape too, which is not so after a spread. */
  addParent(parent: Parent, adopted: boolean): void {
    this.parents = [...this.parents, parent];
    if (parent.value.kind !== "object") return;
    for (const shape of this.family()) shape.knownLineage = shape.knownRequired = undefined;
    if (!adopted) return;
    (parent.value.shape.children ??= []).push(this);
    for (const shape of parent.value.shape.lineage()) shape.knownFamily = undefined;
  }

  descendsFrom(ancestor: Shape): boolean {
    return this === ancestor || (this.parents.length > 0 && this.lineage().includes(ancestor));
  }

  /** The nearest declaration of a name, as far as the parents are known. */
  find(name: string): Member | undefined {
    if (this.parents.length === 0) return this.members.get(name);
    for (const shape of this.lineage()) {
      const member = shape.members.get(name);
      if (member) return member;
    }
    return undefined;
  }

  /** The nearest declaration of every name. */
  allMembers(): Member[] {
    const members = new Map<string, Member>();
    for (const shape of this.lineage().toReversed())
      for (const [name, member] of shape.members) members.set(name, member);
    members.delete(CONSTRUCTOR);
    return [...members.values()];
  }

  requiredMembers(): readonly Member[] {
    return (this.knownRequired ??= this.allMembers().filter(({ facts }) => !facts.optional && facts.name !== "[]"));
  }

  /** Tells the listener what there is already, and then what comes. */
  listen(listener: ShapeListener): void {
    this.listeners = plus(this.listeners, listener);
    if (this.parents.length > 0 && listener.parent) for (const { value } of this.parents) listener.parent(value);
    if (this.children && listener.child) for (const child of this.children) listener.child(child);
    if (this.inhabitants && listener.inhabitant) for (const value of this.inhabitants) listener.inhabitant(value);
    if (this.slots && listener.slot) this.slots.forEach((slot, name) => listener.slot!(name, slot));
  }
}
