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

const DEEPEST_ANCESTOR = 24;

/** A class with a private or protected member is matched by its subclasses alone. */
function isNominal(shape: Shape): boolean {
  return shape.lineage().some(({ facts }) => facts?.hasPrivateNames ?? facts?.members.some(({ access }) => access));
}

/** Compares a value with an interface or a class, member by member. */
export class Demands {
  private readonly demands = new Map<ObjectValue, Map<string, Demand>>();
  private readonly comparisons = new Map<Shape, Map<Shape, number>>();
  private readonly required = new Map<Shape, Member[]>();
  private readonly opened = new Set<Shape>();

  constructor(
    private readonly solver: Solver,
    private readonly site: Site,
  ) {}

  /** Whether a shape has every name that a type requires. A spread may bring any, and JavaScript declares no fields. */
  fits(shape: Shape, type: Shape): boolean {
    const lineage = shape.lineage();
    const isMissing = ({ facts: { name, form } }: Member): boolean =>
      !lineage.some((each) => each.members.has(name) || each.slots?.has(name) || (form !== "method" && each.hasUndeclaredFields));
    const missing = this.requiredOf(type).find(isMissing);
    return !missing || lineage.some((each) => each.facts?.spreads ?? each.parents.some(({ value }) => value.kind !== "object"));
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
    const isCastDown = breadth === "typed" && this.fits(type.shape, shape);
    if (!isCastDown && !this.fits(shape, type.shape)) return this.misfit(value, type);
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
    const { solver } = this;
    if (value.shape.facts?.kind === "object" && !value.shape.children) {
      // A partial mock, or a literal that is filled in later.
      const sharesName = [...value.shape.members.keys()].some((name) => type.shape.find(name));
      if (sharesName || value.shape.members.size === 0) return this.inhabit(value, type);
    }
    solver.revealer.revealValue(value, "lost", this.site);
    if (!isNominal(type.shape)) solver.conformance.conform(solver.unknown, type);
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
    return ancestor.params.length > 0 || ancestor.facts?.name === null ? this.seenAs(value, ancestor, 0)?.env : undefined;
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
    const { solver } = this;
    const { shape } = value;
    const demands = this.demandsOf(type);
    const index = this.indexOf(type);
    if (shape.facts?.kind === "object") this.nameMembers(shape, type.shape);
    if (index) this.compareWithIndex(value, index);
    if (shape.facts?.kind !== "object" || shape.facts.spreads || shape.children) {
      for (const [name, demand] of demands) {
        const found = lookup(solver, value, name, "peek", this.site);
        solver.flow(found.cell, this.cellOf(demand));
        solver.watch(found.declarations!, (member) => this.demand(member as Member, demand.member, demands));
      }
      return;
    }
    // A plain literal shows all that it has, which is quicker than asking it for each name.
    for (const [name, member] of shape.members) {
      const demand = demands.get(name);
      if (!demand) continue;
      solver.flow(solver.revealer.contentOf(member), this.cellOf(demand));
      this.demand(member, demand.member, demands);
    }
    shape.listen({ slot: (name, slot) => demands.has(name) && solver.flow(slot, this.cellOf(demands.get(name)!)) });
  }

  /** The keys of a `Record` are not worked out, so any of them may be required. */
  private compareWithIndex(value: ObjectValue, index: Cell): void {
    const found = lookup(this.solver, value, value.shape.maker ? OWN_MEMBERS : ANY_MEMBER, "peek", this.site);
    this.solver.flow(found.cell, index);
  }

  private demand({ definition }: Member, by: Member, all: ReadonlyMap<string, Demand>): void {
    // A type whose members are all optional still wants one in common.
    if (!definition || (by.facts.optional && [...all.values()].some(({ member }) => !member.facts.optional))) return;
    const type = by.shape.facts?.name ?? "a declared type";
    this.solver.observer.demand(definition, `${type} demands it`, this.site, by.definition);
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
    if (isNominal(shape) || shape.isStatic) return;
    const standIn = value.kind === "foreign" && value.origin === "package" ? value : solver.unknown;
    addInhabitant(shape, solver.unknown);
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
    const required = [...demands.values()].find(({ member }) => !member.facts.optional);
    if (!required) return;
    this.solver.names.onEscaped(required.member.facts.name, (escaped) => {
      for (const shape of escaped.family()) {
        if (shape.descendsFrom(type) || !(shape.maker ?? shape.facts?.name) || !this.fits(shape, type)) continue;
        for (const [name, { member }] of demands) {
          const own = shape.find(name);
          if (own) this.demand(own, member, demands);
        }
      }
    });
  }

  private demandsOf(type: ObjectValue): Map<string, Demand> {
    let demands = this.demands.get(type);
    if (!demands) {
      const members = type.shape.allMembers();
      demands = new Map(members.map((member) => [member.facts.name, { member, env: this.envAt(type, member.shape) }]));
      this.demands.set(type, demands);
    }
    return demands;
  }

  private indexOf(type: ObjectValue): Cell | undefined {
    const owner = type.shape.lineage().find((shape) => shape.index ?? shape.facts?.index);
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
