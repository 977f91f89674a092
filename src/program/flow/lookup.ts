import type { Definition } from "../program.js";
import { call, type CallSite, syntheticCall } from "./calls.js";
import { addAll, type Few, includes, listOf, plus } from "./few.js";
import type { Site } from "./file-state.js";
import { type Cell, UNBOUNDED, WIDE } from "./network/cell.js";
import { CONSTRUCTOR, type Member, type Shape } from "./shape.js";
import type { Solver } from "./solver.js";
import type { Env } from "./types/env.js";
import type { ObjectValue, Value } from "./values.js";

/** `update` writes to declared members only. `peek` reads without using, as the type checker does. */
type Mode = "read" | "write" | "update" | "peek";

/** Names that stand for many: what a computed key puts or finds, and what listing an object finds. */
export const ELEMENT = "[]";
export const ANY_MEMBER = "* any";
export const OWN_MEMBERS = "* own";

const INDEX_NAME = /^(-?(\d|Infinity$)|(NaN|true|false|null|undefined)$)/;

/** Whether a key that is no string, such as a number or a boolean, can stand for this name. */
export function isIndexName(name: string): boolean {
  return INDEX_NAME.test(name);
}

/** Something that uses members, by itself or through others. */
export interface Finder {
  /** What it has found itself. */
  readonly members?: Few<{ readonly definition: Definition | undefined }>;
  further: Few<Finder>;
  found: boolean;
  /** It goes by the name alone. */
  readonly isGuess?: boolean;
}

/**
 * One member name on one value, shared by every place that asks. It looks up through the parents and, unless the
 * value is exact, down through subclasses and across to inhabitants. Visiting a shape twice does no harm, which is how
 * it keeps up when shapes are linked later.
 */
export class Lookup implements Finder {
  /** What reading gives, or what is written. */
  readonly cell: Cell;
  members: Few<Member> = undefined;
  further: Few<Finder> = undefined;
  found = false;
  /** For a peek: the declarations that a type checker would see. */
  readonly declarations: Cell | undefined;
  private getterCall: CallSite | undefined = undefined;

  constructor(
    private readonly solver: Solver,
    readonly value: ObjectValue,
    readonly name: string,
    readonly mode: Mode,
    private readonly site: Site,
  ) {
    this.cell = solver.newCell(WIDE);
    this.declarations = mode === "peek" ? solver.newCell(UNBOUNDED) : undefined;
  }

  private get isMany(): boolean {
    return this.name[0] === "*";
  }

  private get writes(): boolean {
    return this.mode === "write" || this.mode === "update";
  }

  run(): void {
    const { shape } = this.value;
    if (this.mode === "write" && !shape.find(this.name)?.facts.type) {
      const slot = this.solver.heap.slot(shape, this.name);
      if (this.site.file) this.solver.notePlace(slot, this.site.file, this.site.line);
      this.solver.flow(this.cell, slot);
    }
    this.visitFrom(shape);
  }

  /** Visits a shape and, unless the value is exact, all below it. */
  visitFrom(start: Shape): void {
    this.visit(start);
    if (this.value.breadth === "exact" || !start.children) return;
    const isWide = this.isMany || this.name === ELEMENT;
    for (const shape of start.family()) {
      if (shape !== start && shape !== this.value.shape && (isWide || this.mayAnswer(shape))) this.visit(shape);
    }
  }

  /** Most subclasses add nothing under a given name, and this tells so quickly. */
  private mayAnswer({ members, slots, parents, inhabitants, facts }: Shape): boolean {
    if (parents.length > 1 || inhabitants || facts?.index || members.has(this.name)) return true;
    return slots !== undefined && (slots.has(this.name) || slots.has(ELEMENT));
  }

  private visit(shape: Shape): void {
    const isOrigin = shape === this.value.shape;
    const env = isOrigin ? this.value.env : this.solver.generics.writeOnlyEnv(shape);
    const member = shape.members.get(this.name);
    if (member) this.takeMember(member, env);
    else if (this.isMany || this.name === ELEMENT) this.takeMany(shape, env);
    else if (shape.hasComputedMembers && this.mode === "read") this.takeComputedMembers(shape);
    if (shape.slots) this.takeSlots(shape, shape.slots);
    const index = member ? undefined : this.solver.types.indexOf(shape, env);
    if (index) this.exchange(index);
    if (shape.inhabitants && this.concernsInhabitants(shape)) {
      const isDeclared = declares(shape, this.name);
      for (const value of shape.inhabitants) this.takeInhabitant(shape, value, isDeclared);
    }
    // A field that is declared again is still the one that the base class assigns.
    if (member && (member.facts.form !== "field" || member.facts.type || !shape.isClassLike) && !shape.isOverlaid)
      return;
    for (const parent of shape.parents) {
      const { value } = parent;
      if (!isOrigin && value.kind === "object" && value.shape.descendsFrom(this.value.shape)) continue;
      if (member && !shape.isOverlaid) this.takeInheritedSlot(value);
      else this.delegate(this.solver.generics.parentIn(shape, parent, env), this.writes ? "update" : this.mode, true);
    }
  }

  private takeInheritedSlot(parent: Value): void {
    if (this.writes || parent.kind !== "object") return;
    for (const shape of parent.shape.lineage()) {
      if (!shape.members.get(this.name)?.facts.type) this.exchange(this.solver.heap.slot(shape, this.name));
    }
  }

  private takeSlots(shape: Shape, slots: ReadonlyMap<string, Cell>): void {
    if (this.writes) return;
    if (this.isMany) return slots.forEach((slot) => this.takeSlot(shape, slot));
    const named = slots.get(this.name);
    const computed = slots.get(ELEMENT);
    if (named) this.takeSlot(shape, named);
    if (computed) this.takeSlot(shape, computed);
  }

  takeSlot(shape: Shape, slot: Cell): void {
    if (this.writes) return;
    if (slot !== shape.slots?.get(ELEMENT) || this.name === ELEMENT) this.exchange(slot);
    else if (shape.find(this.name)?.facts.form !== "method") this.takeComputed(slot);
  }

  /** What a computed key stored may be under this name. A type has many names, and each would get all of it. */
  private takeComputed(slot: Cell): void {
    if (this.mode !== "peek" || this.isMany) return this.solver.flow(slot, this.cell);
    this.solver.lose(slot, this.site);
    this.solver.add(this.cell, this.solver.unknown);
  }

  private takeMany(shape: Shape, env: Env | undefined): void {
    for (const [name, member] of shape.members) {
      if (name === CONSTRUCTOR || (!this.isMany && name[0] !== "[" && !isIndexName(name))) continue;
      if (this.name === OWN_MEMBERS && shape.isClassLike && member.facts.form !== "field") continue;
      this.takeMember(member, env);
    }
  }

  /** `{ [key]: value }` may have any name that the literal does not have otherwise. */
  private takeComputedMembers(shape: Shape): void {
    for (const member of shape.members.values())
      if (member.facts.name === ELEMENT) this.solver.flow(this.solver.revealer.contentOf(member), this.cell);
  }

  private takeMember(member: Member, env: Env | undefined): void {
    const { solver } = this;
    const { shape, facts } = member;
    this.found = true;
    if (includes(this.members, member, WIDE)) return;
    this.members = plus(this.members, member);
    this.report(member);
    if (facts.form === "accessor") return this.takeAccessor(member, env);
    if (facts.type) return this.exchange(solver.types.evaluate(facts.type, shape.file, env));
    if (this.writes) return solver.flow(this.cell, solver.heap.slot(shape, facts.name));
    solver.flow(solver.cell(shape.file, facts.register), this.cell);
    for (const index of facts.functions ?? [])
      solver.add(this.cell, solver.heap.function(shape.file, index, env, shape));
  }

  private takeAccessor({ shape, facts }: Member, env: Env | undefined): void {
    const { solver } = this;
    if (this.writes)
      return facts.setter === undefined ? undefined : solver.flow(this.cell, solver.cell(shape.file, facts.setter));
    this.getterCall ??= syntheticCall([], this.cell, this.site);
    const receiver = solver.heap.object(shape, "family", env);
    for (const index of facts.functions ?? [])
      call(solver, this.getterCall, solver.heap.function(shape.file, index, env, shape), receiver);
  }

  private report(member: Member): void {
    const { observer } = this.solver;
    const { definition, facts } = member;
    if (this.declarations) {
      if (member.shape === this.value.shape) this.solver.add(this.declarations, member);
    } else if (!definition) return;
    else if (this.name === OWN_MEMBERS) observer.doubt(definition, "its object's properties are listed", this.site);
    else if (this.isMany) observer.doubt(definition, "its object is accessed with a computed name", this.site);
    else if (this.writes && facts.form !== "accessor")
      observer.doubt(definition, "it is assigned, but never read", this.site);
    else observer.use(definition, this.site);
  }

  concernsInhabitants(shape: Shape): boolean {
    if (this.value.breadth !== "typed") return false;
    const member = shape.find(this.name);
    // Data that the type does not show is left to the fallback, since most such names belong to another part of a union.
    if (!member) return this.isMany || this.name === ELEMENT || this.solver.names.isDefined(this.name);
    if (this.writes) return !this.solver.types.isPlainData(member);
    return this.mode === "read" && this.solver.names.isDefined(this.name);
  }

  takeInhabitant(shape: Shape, value: Value, isDeclared: boolean = declares(shape, this.name)): void {
    // Where the type declares the member, the inhabitant's was checked against it, and no values need to cross here.
    if (this.isMany && value.kind === "object") return this.revealInhabitant(value, isDeclared);
    if ((isDeclared && this.mode === "peek") || this.isNothingTo(value, isDeclared)) return;
    if (value.kind === "unknown" && !isDeclared && shape.isNominal) return;
    if (value.kind === "unknown" && !this.isMany) {
      const { names } = this.solver;
      const mode = this.writes ? "write" : "read";
      this.link(
        isDeclared
          ? names.accessBehind(shape, this.name, mode, this.site)
          : names.access(this.name, mode, "escaped", this.site),
      );
      if (!isDeclared && !this.writes) this.solver.add(this.cell, value);
    } else this.delegate(value, this.mode, this.writes || !isDeclared, false);
  }

  /** The values that a computed key finds are the type's own. Only a class may have many that the type does not show. */
  private revealInhabitant(inhabitant: ObjectValue, isDeclared: boolean): void {
    const { revealer } = this.solver;
    if (this.mode === "peek") return;
    const isClass = inhabitant.shape.isClassLike && !isDeclared;
    revealer.revealValue(inhabitant, this.name === OWN_MEMBERS ? "keys" : isClass ? "members" : "picked", this.site);
    if (isClass) this.solver.add(this.cell, this.solver.unknown);
  }

  /** A type may have thousands of plain literals, which have nothing to use or to overwrite under this name. */
  private isNothingTo(inhabitant: Value, isDeclared: boolean): boolean {
    const shape = inhabitant.kind === "object" ? inhabitant.shape : undefined;
    if (shape?.facts?.kind !== "object" || shape.children) return false;
    if (this.name === ELEMENT) return !this.writes || shape.members.size > 0;
    const member = shape.members.get(this.name);
    return this.writes ? !member && shape.members.size > 0 : isDeclared ? !member?.definition : !shape.has(this.name);
  }

  private delegate(value: Value, mode: Mode, carriesValues: boolean, isParent = true): void {
    const { solver } = this;
    if (value.kind !== "object") return this.delegateOutside(value, carriesValues, isParent);
    const next = lookup(solver, value, this.name, mode, this.site);
    if (next === this || !this.link(next)) return;
    if (carriesValues && this.writes) solver.flow(this.cell, next.cell);
    else if (carriesValues) solver.flow(next.cell, this.cell);
    if (this.declarations) solver.flow(next.declarations!, this.declarations);
  }

  private delegateOutside(value: Value, carriesValues: boolean, isParent: boolean): void {
    const { solver } = this;
    this.found = true;
    if (this.mode === "peek" && isParent && value.kind === "unknown") this.demandOfUnknownBase();
    if (this.mode === "peek" || (!isParent && !carriesValues && value.kind !== "namespace")) return;
    const cell = carriesValues ? this.cell : solver.newCell();
    const next = solver.foreigners.accessOther(value, this.name, this.writes, cell, this.site);
    if (next) this.link(next);
  }

  /** A base that is not followed, as a typed mixin's is not, may be any class that has what a type asks for. */
  private demandOfUnknownBase(): void {
    if (this.value.shape.maker && !this.isMany && !this.solver.isTracing)
      this.solver.names.access(this.name, "read", "all", this.site);
  }

  private link(next: Finder): boolean {
    if (includes(this.further, next, WIDE)) return false;
    this.further = plus(this.further, next);
    return true;
  }

  private exchange(cell: Cell): void {
    this.found = true;
    if (this.writes) this.solver.flow(this.cell, cell);
    else this.solver.flow(cell, this.cell);
  }
}

function declares(type: Shape, name: string): boolean {
  return type.find(name) !== undefined || type.facts?.index !== undefined;
}

export function lookup(solver: Solver, value: ObjectValue, name: string, mode: Mode, site: Site): Lookup {
  const table = (value.shape.lookups ??= new Map<string, Few<Lookup>>());
  const known = table.get(name);
  if (Array.isArray(known)) {
    for (const each of known) if (each.value === value && each.mode === mode) return each;
  } else if (known?.value === value && known.mode === mode) return known;
  const made = new Lookup(solver, value, name, mode, site);
  table.set(name, plus(known, made));
  if (value.breadth !== "exact") {
    const downward = (value.shape.downwardLookups ??= new Map<string, Few<Lookup>>());
    downward.set(name, plus(downward.get(name), made));
  }
  solver.later(made);
  return made;
}

/** The lookups that see a shape: its own, and its ancestors' that look downward. With `name`, those that see that slot. */
export function lookupsCovering(shape: Shape, name?: string): Lookup[] {
  const covering: Lookup[] = [];
  collect(shape.lookups, name, covering);
  if (shape.parents.length === 0 || shape.facts?.spreads) return covering;
  const lineage = shape.lineage();
  for (let i = 1; i < lineage.length; i++) collect(lineage[i]!.downwardLookups, name, covering);
  return covering;
}

function collect(table: Shape["lookups"], name: string | undefined, into: Lookup[]): void {
  if (!table) return;
  if (name === undefined || name === ELEMENT) return table.forEach((lookups) => addAll(lookups, into));
  addAll(table.get(name), into);
  addAll(table.get(ANY_MEMBER), into);
  addAll(table.get(OWN_MEMBERS), into);
}

/** Whether anything has answered, here or further on. */
export function hasFound(finder: Finder): boolean {
  if (finder.found || !finder.further) return finder.found;
  const { further } = finder;
  if (Array.isArray(further) ? further.some((each) => each.found) : further.found) return (finder.found = true);
  const seen = new Set(listOf(finder.further));
  for (const each of seen) {
    if (each.found) return (finder.found = true);
    for (const next of listOf(each.further)) seen.add(next);
  }
  return false;
}
