import { addToSet } from "../../../collections.js";
import type { Site } from "../file-state.js";
import { addInhabitant } from "../inheritance.js";
import type { Shape } from "../shape.js";
import type { Solver } from "../solver.js";
import type { ObjectValue, Value } from "../values.js";
import { Comparison } from "./comparison.js";
import { fits, hasLostBase, indexOwner, isDictionary, sharesDefinition, sharesName } from "./fit.js";

/** After this many instances of two generic shapes have been compared, the rest are compared without arguments. */
const MOST_INSTANCES = 64;
/** A value that has been put under more types than this has been carried to code that never gets it. */
export const MOST_TYPES = 40;

/**
 * Decides what becomes of a value that is put where a class or an interface is declared. If it can be of that type, it
 * becomes an inhabitant. If not, it is lost and the type is opened to every lost value, which is cheap and errs toward live.
 */
export class Inhabiting {
  readonly comparison: Comparison;
  private readonly instancesCompared = new Map<Shape, Map<Shape, number>>();
  private readonly typesMet = new Map<Shape, Set<Shape>>();
  private readonly partsCompared = new Map<ObjectValue, Set<Value>>();
  private readonly opened = new Set<Shape>();

  constructor(
    private readonly solver: Solver,
    private readonly site: Site,
  ) {
    this.comparison = new Comparison(solver, site, (part, type) => this.admitPart(part, type));
  }

  admit(value: Value, type: ObjectValue): void {
    if (value.kind === "unknown" || value.kind === "foreign") this.open(value, type);
    else if (value.kind === "object") this.admitObject(value, type);
    else this.inhabit(value, type);
  }

  /** The value is of the type, as when its class says `implements`. */
  inhabit(value: Value, type: ObjectValue): void {
    this.meetParentsAndSignatures(value, type);
    if (value.kind === "function") this.solver.heap.whenObject(value, (object) => this.enter(object, type));
    else this.enter(value, type);
  }

  private enter(value: Value, type: ObjectValue): void {
    if (value.kind !== "object") addInhabitant(type.shape, value);
    else if (value.shape !== type.shape) addInhabitant(type.shape, this.solver.heap.object(value.shape, value.breadth));
    this.comparison.compare(value, type);
  }

  private admitObject(value: ObjectValue, type: ObjectValue): void {
    const { generics } = this.solver;
    const { shape, breadth } = value;
    // A base class that is cast down: its subclasses are covered already.
    if (breadth !== "exact" && shape.maker && shape !== type.shape && type.shape.descendsFrom(shape)) return;
    const declared = generics.seenAs(value, type.shape);
    if (declared && (type.shape.params.length > 0 || !(declared.env ?? type.env)))
      return generics.match(declared, type);
    if (isDictionary(shape) ? !indexOwner(type.shape) : this.hasMetTooMany(shape, type.shape))
      return this.letGo(value, type);
    if (!fits(shape, type.shape)) return this.admitMisfit(value, type);
    if (!this.forgetsArguments(value, type)) this.inhabit(value, type);
  }

  /** It came by a cast, through `any`, or under a type like `Partial` that is not worked out. */
  private admitMisfit(value: ObjectValue, type: ObjectValue): void {
    const { shape } = value;
    if (hasLostBase(shape)) return this.enter(value, type);
    const isLiteral = shape.facts?.kind === "object";
    const shared = isLiteral ? [...shape.members.keys()].filter((name) => type.shape.find(name)).length : 0;
    // A fake or a mock with only the members that a test needs, or a literal that is filled in later.
    if (sharesDefinition(shape, type.shape) || (isLiteral && shared * 2 >= shape.members.size))
      return this.enter(value, type);
    // A part of an intersection, or a type that is cast down.
    if (value.breadth === "typed" && !shape.maker) {
      if (sharesName(shape, type.shape)) return this.admitPart(value, type);
      if (type.shape.allMembers().every(({ facts }) => facts.form !== "method")) return;
    }
    this.letGo(value, type);
  }

  /** What gives only some of the members, as a spread does. It is compared once for all that it is a part of. */
  private admitPart(part: Value, type: ObjectValue): void {
    const { solver } = this;
    if (part.kind !== "object")
      return solver.conformance.conform(part.kind === "namespace" ? part : solver.unknown, type);
    if (part === type || !addToSet(this.partsCompared, type, part) || this.forgetsArguments(part, type)) return;
    solver.later(() => this.enter(part, type));
  }

  private letGo(value: ObjectValue, type: ObjectValue): void {
    this.solver.revealer.revealValue(value, "lost", this.site);
    if (!type.shape.isNominal) this.solver.conformance.conform(this.solver.unknown, type);
  }

  private open(value: Value, type: ObjectValue): void {
    const { solver } = this;
    const { shape } = type;
    for (const arg of type.env?.args ?? []) solver.put(arg, solver.unknown);
    if (shape.isStatic) return;
    addInhabitant(shape, solver.unknown);
    const standIn = value.kind === "foreign" && value.origin === "package" ? value : solver.unknown;
    if (shape.isNominal || (standIn === solver.unknown && this.opened.has(shape))) return;
    this.opened.add(shape);
    const plain = solver.heap.object(shape, "typed");
    this.meetParentsAndSignatures(standIn, plain);
    this.comparison.compareUnknown(standIn, plain);
  }

  private hasMetTooMany(shape: Shape, type: Shape): boolean {
    const types = this.typesMet.get(shape);
    if (types && types.size >= MOST_TYPES) return !types.has(type);
    addToSet(this.typesMet, shape, type);
    return false;
  }

  /** True when the two have met so often that they now meet without their type arguments. */
  private forgetsArguments(value: ObjectValue, type: ObjectValue): boolean {
    if (!(value.env ?? type.env)) return false;
    const counts = this.instancesCompared.get(type.shape) ?? new Map<Shape, number>();
    const count = (counts.get(value.shape) ?? 0) + 1;
    this.instancesCompared.set(type.shape, counts.set(value.shape, count));
    if (count <= MOST_INSTANCES) return false;
    const { conformance, generics } = this.solver;
    conformance.conform(generics.forget(value), generics.forget(type));
    return true;
  }

  /** What a type has besides members: call signatures, and parents that are none of the project's. */
  private meetParentsAndSignatures(value: Value, type: ObjectValue): void {
    const { conformance, generics, heap, revealer } = this.solver;
    const isCallable = value.kind !== "object" || (value.shape.instances ?? value.shape.facts?.signatures);
    for (const shape of type.shape.lineage()) {
      for (const index of (isCallable && shape.facts?.signatures) || []) {
        conformance.conform(value, heap.function(shape.file, index, generics.envAt(type, shape)));
      }
      for (const parent of shape.maker ? [] : shape.parents) {
        if (parent.value.kind === "unknown") revealer.revealValue(value, "demanded", this.site);
        else if (parent.value.kind !== "object") conformance.conform(value, parent.value);
      }
    }
  }
}
