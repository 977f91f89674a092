import { read } from "./access.js";
import type { Cell } from "./cell.js";
import type { Env } from "./env.js";
import type { Site } from "./file-state.js";
import { addInhabitant } from "./inheritance.js";
import { ANY_MEMBER, ELEMENT, lookup, OWN_MEMBERS } from "./lookup.js";
import type { Member, Shape } from "./shape.js";
import type { Solver } from "./solver.js";
import type { ObjectValue, Value } from "./values.js";

/** A member that a type has, itself or through a parent, with the type arguments that hold there. */
interface Demand {
  readonly member: Member;
  readonly env: Env | undefined;
}

/** After this many instances of two generic shapes have been compared, the rest are compared without arguments. */
const MOST_INSTANCES = 64;

const MOST_TYPES = 40;
const DEEPEST_ANCESTOR = 24;

/** Compares a value with an interface or a class, member by member. */
export class Demands {
  private readonly demands = new Map<ObjectValue, Map<string, Demand>>();
  private readonly comparisons = new Map<Shape, Map<Shape, number>>();
  private readonly required = new Map<Shape, Member[]>();
  private readonly typesMet = new Map<Shape, Set<Shape>>();
  private readonly comparedParts = new Map<ObjectValue, Set<ObjectValue>>();
  private readonly opened = new Set<Shape>();

  constructor(
    private readonly solver: Solver,
    private readonly site: Site,
  ) {}

  /** Whether a shape has every name that a type requires, or one of its names if it requires none. A spread may bring any. */
  fits(shape: Shape, type: Shape): boolean {
    const required = this.requiredOf(type);
    const isOpenEnded = ({ facts, parents }: Shape): boolean =>
      facts?.kind !== "class" && (facts?.spreads ?? parents.some(({ value }) => value.kind !== "object"));
    if (required.length === 0) {
      const isEmpty = (each: Shape): boolean => each.lineage().every(({ members }) => members.size === 0);
      if (
        isEmpty(type) ||
        isEmpty(shape) ||
        this.indexOwner(type) ||
        type.allMembers().some(({ facts }) => shape.has(facts.name))
      )
        return true;
      return shape.lineage().some(isOpenEnded);
    }
    const missing = required.filter(({ facts }) => !shape.has(facts.name)).length;
    // A foreign base class brings members that are not known, but hardly all of them.
    const hasForeignBase =
      missing < required.length &&
      shape.lineage().some(({ parents }) => parents.some(({ value }) => value.kind !== "object"));
    return missing === 0 || hasForeignBase || shape.lineage().some(isOpenEnded);
  }

  private indexOwner(type: Shape): Shape | undefined {
    return type.lineage().find((shape) => shape.index ?? shape.facts?.index);
  }

  private requiredOf(type: Shape): Member[] {
    let required = this.required.get(type);
    if (!required) {
      required = type.allMembers().filter(({ facts }) => !facts.optional && facts.name !== ELEMENT);
      this.required.set(type, required);
    }
    return required;
  }

  conform(value: Value, type: ObjectValue): void {
    const { solver } = this;
    if (value.kind === "unknown" || value.kind === "foreign") return this.open(value, type);
    if (value.kind === "object") return this.conformObject(value, type);
    this.conformToParentsAndSignatures(value, type);
    if (value.kind === "function") return solver.heap.whenObject(value, (object) => this.inhabit(object, type));
    addInhabitant(type.shape, value);
    for (const [name, demand] of this.demandsOf(type)) {
      read(solver, solver.constant(value), name, this.cellOf(demand), this.site);
    }
  }

  private conformObject(value: ObjectValue, type: ObjectValue): void {
    const { shape, breadth } = value;
    // A base class that is cast down: its subclasses are covered already.
    if (breadth !== "exact" && shape.maker && shape !== type.shape && type.shape.descendsFrom(shape)) return;
    const declared = this.seenAs(value, type.shape, 0);
    if (declared && (type.shape.params.length > 0 || !(declared.env ?? type.env))) {
      return this.matchArguments(declared, type);
    }
    // Of a dictionary, or of a value that has been put under very many types, the type tells nothing.
    const isVague =
      this.indexOwner(shape) && this.requiredOf(shape).length === 0
        ? !this.indexOwner(type.shape)
        : this.countType(shape, type.shape) > MOST_TYPES;
    if (isVague) return this.letGo(value, type);
    if (!this.fits(shape, type.shape)) return this.misfit(value, type);
    if ((value.env ?? type.env) && this.isComparedOften(shape, type.shape)) return this.conformLoosely(value, type);
    this.conformToParentsAndSignatures(value, type);
    this.inhabit(value, type);
  }

  private inhabit(value: ObjectValue, type: ObjectValue): void {
    if (value.shape !== type.shape) addInhabitant(type.shape, this.solver.heap.object(value.shape, value.breadth));
    this.compare(value, type);
  }

  /** It came by a cast or through `any`, so the type checker wants nothing of it. Its members may still be called. */
  private misfit(value: ObjectValue, type: ObjectValue): void {
    if (value.shape.facts?.kind === "object" && !value.shape.children) {
      // A partial mock, or a literal that is filled in later.
      const shared = [...value.shape.members.keys()].filter((name) => type.shape.find(name));
      if (shared.length * 2 >= value.shape.members.size) return this.inhabit(value, type);
    }
    // A fake that has only the methods which a test needs.
    const sharesMethod = ({ facts }: Member): boolean =>
      facts.form !== "field" && type.shape.find(facts.name) !== undefined;
    if (value.shape.maker && value.shape.allMembers().some(sharesMethod)) return this.inhabit(value, type);
    // A part of an intersection, or a type that is cast down.
    if (value.breadth === "typed" && !value.shape.maker) {
      const sharesName = value.shape.allMembers().some(({ facts }) => type.shape.find(facts.name));
      const hasMethods = type.shape.allMembers().some(({ facts }) => facts.form === "method");
      if (sharesName) return this.conformInPart(value, type);
      if (!hasMethods) return;
    }
    this.letGo(value, type);
  }

  private letGo(value: ObjectValue, type: ObjectValue): void {
    const { solver } = this;
    solver.revealer.revealValue(value, "lost", this.site);
    if (!type.shape.isNominal) solver.conformance.conform(solver.unknown, type);
  }

  /** The value as an instance of a class or interface that it says it extends or implements. */
  private seenAs(value: ObjectValue, ancestor: Shape, depth: number): ObjectValue | undefined {
    const { shape, env } = value;
    const { types } = this.solver;
    if (shape === ancestor) return value;
    if (depth > DEEPEST_ANCESTOR || shape.facts?.spreads) return undefined;
    const parents = shape.parents.filter((parent) => parent.value.kind === "object");
    // For the class as its own code sees it, this is the very comparison that `implements` asks for.
    const isChecked = !shape.isStatic && (depth > 0 || value.breadth !== "family" || env !== undefined);
    const contracts = (isChecked && shape.facts?.implements) || [];
    for (const parent of [
      ...parents.map((each) => types.parentIn(shape, each, env)),
      ...contracts.flatMap((each) => types.evaluate(each, shape.file, env).values),
    ]) {
      const seen = parent.kind === "object" ? this.seenAs(parent, ancestor, depth + 1) : undefined;
      if (seen) return seen;
    }
    return undefined;
  }

  private envAt(value: ObjectValue, ancestor: Shape): Env | undefined {
    if (value.shape === ancestor) return value.env;
    return ancestor.params.length > 0 || ancestor.facts?.name === null
      ? this.seenAs(value, ancestor, 0)?.env
      : undefined;
  }

  private matchArguments(value: ObjectValue, type: ObjectValue): void {
    const { solver } = this;
    for (const param of type.shape.params) {
      const given = solver.types.argument(param, value.env);
      const wanted = solver.types.argument(param, type.env);
      if (wanted.has(param) && wanted.fixed) continue;
      solver.flow(given, wanted);
      // Where the argument is only inferred, values also go in through the declared type, as through a setter.
      if (wanted.inlet && !given.inlet) solver.flow(wanted, given);
    }
  }

  /** The type arguments on both sides are let go, and the two shapes are compared once, without them. */
  private conformLoosely(value: ObjectValue, type: ObjectValue): void {
    const { solver } = this;
    const [plainValue, plainType] = [value, type].map(({ shape, breadth, env }) => {
      for (let each = env; each; each = each.parent) {
        for (const arg of each.args) {
          solver.lose(arg, this.site);
          solver.put(arg, solver.unknown);
        }
      }
      return solver.heap.object(shape, breadth);
    });
    solver.conformance.conform(plainValue!, plainType!);
  }

  private countType(shape: Shape, type: Shape): number {
    const types = this.typesMet.get(shape) ?? new Set();
    if (types.has(type)) return 0;
    if (types.size < MOST_TYPES) this.typesMet.set(shape, types.add(type));
    return types.has(type) ? types.size : Infinity;
  }

  private isComparedOften(shape: Shape, type: Shape): boolean {
    const counts = this.comparisons.get(type) ?? new Map<Shape, number>();
    const count = (counts.get(shape) ?? 0) + 1;
    this.comparisons.set(type, counts.set(shape, count));
    return count > MOST_INSTANCES;
  }

  private conformToParentsAndSignatures(value: Value, type: ObjectValue): void {
    const { solver } = this;
    for (const shape of type.shape.lineage()) {
      const signatures =
        value.kind === "object" && !value.shape.instances && !value.shape.facts?.signatures
          ? []
          : shape.facts?.signatures;
      for (const index of signatures ?? []) {
        solver.conformance.conform(value, solver.heap.function(shape.file, index, this.envAt(type, shape)));
      }
      if (shape.maker) continue;
      for (const parent of shape.parents) {
        if (parent.value.kind === "unknown") solver.revealer.revealValue(value, "demanded", this.site);
        else if (parent.value.kind !== "object") solver.conformance.conform(value, parent.value);
      }
    }
  }

  private compare(value: ObjectValue, type: ObjectValue): void {
    const { shape } = value;
    const index = this.indexOf(type);
    if (index) this.compareWithIndex(value, index);
    if (shape.facts?.kind === "interface") return this.compareTypes(value, type);
    if (shape.facts?.kind === "object" && !shape.children) return this.compareLiteral(shape, type);
    for (const [name, demand] of this.demandsOf(type)) this.peek(value, name, demand, type);
  }

  private peek(value: ObjectValue, name: string, demand: Demand, type: ObjectValue): void {
    const found = lookup(this.solver, value, name, "peek", this.site);
    this.solver.flow(found.cell, this.cellOf(demand));
    this.solver.watch(found.declarations!, (member) => this.demand(member as Member, demand.member, type.shape));
  }

  /** Two declared types meet name by name. What the first does not declare, its inhabitants may have. */
  private compareTypes(value: ObjectValue, type: ObjectValue): void {
    const offered = this.demandsOf(value);
    for (const [name, demand] of this.demandsOf(type)) {
      const offer = offered.get(name);
      if (offer && !offer.member.definition) this.solver.flow(this.cellOf(offer), this.cellOf(demand));
      else if (offer ?? this.solver.names.isDefined(name)) this.peek(value, name, demand, type);
    }
  }

  /** A literal shows all that it has, which is quicker than asking it for each name. */
  private compareLiteral(shape: Shape, type: ObjectValue): void {
    const { solver } = this;
    const demands = this.demandsOf(type);
    this.nameMembers(shape, type.shape);
    for (const [name, member] of shape.members) {
      const demand = demands.get(name);
      if (!demand) continue;
      solver.flow(solver.revealer.contentOf(member), this.cellOf(demand));
      this.demand(member, demand.member, type.shape);
    }
    shape.listen({
      slot: (name, slot) => {
        if (name === ELEMENT) this.fillByKey(slot, type);
        else if (demands.has(name)) solver.flow(slot, this.cellOf(demands.get(name)!));
      },
      parent: (parent) => this.conformInPart(parent, type),
    });
  }

  private fillByKey(slot: Cell, type: ObjectValue): void {
    if (this.indexOwner(type.shape)) return;
    this.solver.watch(slot, (value) => {
      if (value.kind === "scalar") return;
      this.solver.revealer.revealValue(value, "lost", this.site);
      this.solver.conformance.conform(this.solver.unknown, type);
    });
  }

  /** What is spread into a literal gives some of the members, and is compared once for all such literals. */
  private conformInPart(part: Value, type: ObjectValue): void {
    if (part.kind !== "object")
      return this.solver.conformance.conform(part.kind === "namespace" ? part : this.solver.unknown, type);
    const done = this.comparedParts.get(type) ?? new Set();
    if (part === type || done.has(part)) return;
    this.comparedParts.set(type, done.add(part));
    if ((part.env ?? type.env) && this.isComparedOften(part.shape, type.shape)) return this.conformLoosely(part, type);
    this.solver.later(() => this.inhabit(part, type));
  }

  /** The keys of a `Record` are not worked out, so any of them may be required. */
  private compareWithIndex(value: ObjectValue, index: Cell): void {
    const found = lookup(this.solver, value, value.shape.maker ? OWN_MEMBERS : ANY_MEMBER, "peek", this.site);
    this.solver.flow(found.cell, index);
  }

  private demand({ definition }: Member, by: Member, type: Shape): void {
    // A type whose members are all optional still wants one in common.
    if (!definition || (by.facts.optional && this.requiredOf(type).length > 0)) return;
    const name = by.shape.facts?.name ?? "a declared type";
    this.solver.observer.demand(definition, `${name} demands it`, this.site, by.definition);
  }

  /** A literal may have no property that its declared type lacks. */
  nameMembers(literal: Shape, type: Shape): void {
    for (const [name, own] of type.facts?.kind === "interface" && type.parents.length === 0 ? [] : literal.members) {
      const definition = type.find(name)?.definition;
      if (definition)
        this.solver.observer.demand(definition, "an object literal of its type names it", this.site, own.definition);
    }
  }

  /** Anything may be behind the type now, and so behind the types of its members. */
  private open(value: Value, type: ObjectValue): void {
    const { solver } = this;
    const { shape } = type;
    for (const arg of type.env?.args ?? []) solver.put(arg, solver.unknown);
    if (shape.isStatic) return;
    addInhabitant(shape, solver.unknown);
    if (shape.isNominal) return;
    const standIn = value.kind === "foreign" && value.origin === "package" ? value : solver.unknown;
    if (standIn === solver.unknown && this.opened.has(shape)) return;
    this.opened.add(shape);
    const plain = solver.heap.object(shape, "typed");
    const demands = this.demandsOf(plain);
    this.conformToParentsAndSignatures(standIn, plain);
    solver.put(this.indexOf(plain) ?? solver.nothing, solver.unknown);
    for (const demand of demands.values()) {
      const { facts, shape: owner } = demand.member;
      if (facts.type || !owner.maker)
        solver.put(this.cellOf(demand), facts.form === "method" ? standIn : solver.unknown);
    }
    this.demandOfEscaped(shape, demands);
  }

  /** A lost object that fits may well be what the type checker saw go in. */
  private demandOfEscaped(type: Shape, demands: ReadonlyMap<string, Demand>): void {
    const required = this.requiredOf(type).find(({ facts }) => this.solver.names.isDefined(facts.name));
    if (!required) return;
    this.solver.names.onEscaped(required.facts.name, (escaped) => {
      for (const shape of escaped.family()) {
        if (shape.descendsFrom(type) || !(shape.maker ?? shape.facts?.name) || !this.fits(shape, type)) continue;
        for (const [name, { member }] of demands) {
          const own = shape.find(name);
          if (own) this.demand(own, member, type);
        }
      }
    });
  }

  private demandsOf(type: ObjectValue): Map<string, Demand> {
    let demands = this.demands.get(type);
    if (!demands) {
      const members = type.shape.allMembers().filter((member) => !this.solver.types.isPlainData(member));
      demands = new Map(members.map((member) => [member.facts.name, { member, env: this.envAt(type, member.shape) }]));
      this.demands.set(type, demands);
    }
    return demands;
  }

  private indexOf(type: ObjectValue): Cell | undefined {
    const owner = this.indexOwner(type.shape);
    return owner && this.solver.types.indexOf(owner, this.envAt(type, owner));
  }

  /** Where an inhabitant's member goes, so that it is checked against the declared one in its turn. */
  private cellOf({ member: { shape, facts }, env }: Demand): Cell {
    const { types, heap } = this.solver;
    if (facts.type) return types.evaluate(facts.type, shape.file, env);
    if (facts.form !== "method" || !facts.functions) return heap.slot(shape, facts.name);
    return types.cells.union(
      facts.functions.map((index) => types.cells.of(heap.function(shape.file, index, env, shape))),
    );
  }
}
