import { read } from "../access.js";
import type { Site } from "../file-state.js";
import { ANY_MEMBER, ELEMENT, lookup, OWN_MEMBERS } from "../lookup.js";
import type { Cell } from "../network/cell.js";
import type { Member, Shape } from "../shape.js";
import type { Solver } from "../solver.js";
import type { ObjectValue, Value } from "../values.js";
import type { Env } from "./env.js";
import { fits, indexOwner } from "./fit.js";

/** A member that a type has, itself or through a parent, with the type arguments that hold there. */
interface Demand {
  readonly member: Member;
  readonly env: Env | undefined;
}

/**
 * Compares a value with an interface or a class, member by member. Each of the value's members is demanded by the
 * type's, and what it holds is put where the type's is declared, to be compared in its turn.
 */
export class Comparison {
  private readonly demands = new Map<ObjectValue, Map<string, Demand>>();

  constructor(
    private readonly solver: Solver,
    private readonly site: Site,
    /** Is given what a literal spreads into itself. */
    private readonly onPart: (part: Value, type: ObjectValue) => void,
  ) {}

  compare(value: Value, type: ObjectValue): void {
    const { solver } = this;
    const index = this.indexOf(type);
    if (value.kind !== "object") {
      if (index) read(solver, solver.constant(value), ANY_MEMBER, index, this.site);
      for (const [name, demand] of this.demandsOf(type))
        read(solver, solver.constant(value), name, this.cellOf(demand), this.site);
      return;
    }
    const { shape } = value;
    if (index)
      solver.flow(lookup(solver, value, shape.maker ? OWN_MEMBERS : ANY_MEMBER, "peek", this.site).cell, index);
    if (index && solver.types.listsKeys(indexOwner(type.shape)!))
      solver.revealer.revealValue(value, "named", this.site);
    // Behind an index signature, an enum still maps its numbers back to their names.
    if (index && shape.facts?.kind === "enum") solver.revealer.revealValue(value, "picked", this.site);
    if (shape.facts?.kind === "interface") return this.compareTypes(value, type);
    if (shape.facts?.kind === "object" && !shape.children) return this.compareLiteral(shape, type);
    for (const [name, demand] of this.demandsOf(type)) this.peek(value, name, demand, type);
  }

  /** Anything may be behind the type, and so behind the types of its members. `standIn` is what its methods may be. */
  compareUnknown(standIn: Value, type: ObjectValue): void {
    const { solver } = this;
    solver.put(this.indexOf(type) ?? solver.nothing, solver.unknown);
    for (const demand of this.demandsOf(type).values()) {
      const { facts, shape } = demand.member;
      if (facts.type || !shape.maker)
        solver.put(this.cellOf(demand), facts.form === "method" ? standIn : solver.unknown);
    }
    this.demandOfEscaped(type);
  }

  /** A literal may have no property that its declared type lacks. */
  nameMembers(literal: Shape, type: Shape): void {
    if (type.facts?.kind === "interface" && type.parents.length === 0) return;
    for (const [name, own] of literal.members) {
      const named = type.find(name)?.definition;
      if (named)
        this.solver.observer.demand(named, "an object literal of its type names it", this.site, own.definition);
    }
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
      parent: (parent) => this.onPart(parent, type),
    });
  }

  /** What is stored under a computed key may be under any of the type's names. */
  private fillByKey(slot: Cell, type: ObjectValue): void {
    if (indexOwner(type.shape)) return;
    this.solver.watch(slot, (value) => {
      if (value.kind === "scalar") return;
      this.solver.revealer.revealValue(value, "lost", this.site);
      this.solver.conformance.conform(this.solver.unknown, type);
    });
  }

  private demand({ definition }: Member, by: Member, type: Shape): void {
    // A type whose members are all optional still wants one in common.
    if (!definition || (by.facts.optional && type.requiredMembers().length > 0)) return;
    const name = by.shape.facts?.name ?? "a declared type";
    this.solver.observer.demand(definition, `${name} demands it`, this.site, by.definition);
  }

  /** A lost object that fits may well be what the type checker saw go in. */
  private demandOfEscaped(type: ObjectValue): void {
    const { names } = this.solver;
    const required = type.shape.requiredMembers().map(({ facts }) => facts.name);
    const [rarest] = required
      .filter((name) => names.isDefined(name))
      .sort((a, b) => names.timesDefined(a) - names.timesDefined(b));
    if (rarest === undefined) return;
    names.onEscaped(rarest, (escaped) => {
      for (const shape of escaped.family()) {
        if (shape.descendsFrom(type.shape) || !(shape.maker ?? shape.facts?.name) || !fits(shape, type.shape)) continue;
        for (const [name, { member }] of this.demandsOf(type)) {
          const own = shape.find(name);
          if (own) this.demand(own, member, type.shape);
        }
      }
    });
  }

  private demandsOf(type: ObjectValue): Map<string, Demand> {
    let demands = this.demands.get(type);
    if (!demands) {
      const { types, generics } = this.solver;
      const members = type.shape.allMembers().filter((member) => !types.isPlainData(member));
      demands = new Map(
        members.map((member) => [member.facts.name, { member, env: generics.envAt(type, member.shape) }]),
      );
      this.demands.set(type, demands);
    }
    return demands;
  }

  private indexOf(type: ObjectValue): Cell | undefined {
    const owner = indexOwner(type.shape);
    return owner && this.solver.types.indexOf(owner, this.solver.generics.envAt(type, owner));
  }

  private cellOf({ member: { shape, facts }, env }: Demand): Cell {
    const { types, heap } = this.solver;
    if (facts.type) return types.evaluate(facts.type, shape.file, env);
    if (facts.form !== "method" || !facts.functions) return heap.slot(shape, facts.name);
    return types.cells.union(
      facts.functions.map((index) => types.cells.of(heap.function(shape.file, index, env, shape))),
    );
  }
}
