import type { MemberFacts, ShapeFacts, TypeFacts } from "../../facts/types.js";
import type { Definition } from "../program.js";
import type { Cell } from "./cell.js";
import type { FileState } from "./file-state.js";
import type { Lookup } from "./lookup.js";
import type { Breadth, ObjectValue, ParamValue, Value } from "./values.js";

/** The name of a class's constructor among its members. No property can be confused with it. */
export const CONSTRUCTOR = "new ";

/** A declared member. It is a value only so that it can travel through cells to whoever looks for it. */
export class Member {
  readonly kind = "member";
  revealed = 0;
  readonly definition: Definition | undefined;

  constructor(
    readonly shape: Shape,
    readonly facts: MemberFacts,
  ) {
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
  lookups: Map<string, Lookup[]> | undefined = undefined;
  listeners: ShapeListener[] | undefined = undefined;
  /** Of a `Record`: the type of its values. */
  index: Cell | undefined = undefined;
  params: readonly ParamValue[] = NONE;
  /** Of a class's or a function's own shape: that of its instances. And the other way round. */
  instances: Shape | undefined = undefined;
  maker: Shape | undefined = undefined;
  declared = false;
  /** Code that is not followed may have one. */
  escaped = false;
  readonly plainValues: Partial<Record<Breadth, ObjectValue>> = {
    exact: undefined,
    family: undefined,
    typed: undefined,
  };

  constructor(
    readonly file: FileState,
    readonly facts: ShapeFacts | undefined,
    readonly isStatic = false,
  ) {}

  get name(): string {
    return this.facts?.name ?? "an object";
  }

  /** Its members live on a prototype, where listing or serialising an instance does not find them. */
  get isClassLike(): boolean {
    return this.facts?.kind === "class" || this.maker !== undefined || this.children?.[0]?.maker !== undefined;
  }

  get hasUndeclaredFields(): boolean {
    return this.facts?.kind !== "interface" && this.facts?.kind !== "object" && /\.[cm]?jsx?$/.test(this.file.linked.path);
  }

  /** Itself, then all that it inherits from, nearest first. */
  lineage(): Shape[] {
    const shapes: Shape[] = [this];
    for (const shape of shapes) {
      for (const { value } of shape.parents) {
        if (value.kind === "object" && !shapes.includes(value.shape)) shapes.push(value.shape);
      }
    }
    return shapes;
  }

  descendsFrom(ancestor: Shape): boolean {
    return this === ancestor || (this.parents.length > 0 && this.lineage().includes(ancestor));
  }

  /** The nearest declaration of a name, as far as the parents are known. */
  find(name: string): Member | undefined {
    const own = this.members.get(name);
    if (own || this.parents.length === 0) return own;
    return this.lineage()
      .find((shape) => shape.members.has(name))
      ?.members.get(name);
  }

  /** The nearest declaration of every name. */
  allMembers(): Member[] {
    const members = new Map<string, Member>();
    for (const shape of this.lineage().reverse()) for (const [name, member] of shape.members) members.set(name, member);
    members.delete(CONSTRUCTOR);
    return [...members.values()];
  }

  /** Tells the listener what there is already, and then what comes. */
  listen(listener: ShapeListener): void {
    (this.listeners ??= []).push(listener);
    if (listener.parent) for (const { value } of this.parents) listener.parent(value);
    if (listener.child) for (const child of this.children ?? NONE) listener.child(child);
    if (listener.inhabitant) for (const value of this.inhabitants ?? NONE) listener.inhabitant(value);
    if (listener.slot) for (const [name, slot] of this.slots ?? NONE) listener.slot(name, slot);
  }
}
