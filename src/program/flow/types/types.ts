import { ENUM_NUMBER } from "../../../facts/instructions.js";
import type { Reference, SymbolFacts, TypeFacts } from "../../../facts/types.js";
import type { Target } from "../../program.js";
import { read } from "../access.js";
import { iterate } from "../containers.js";
import { type FileState, rootSite, type Site } from "../file-state.js";
import { addParent } from "../inheritance.js";
import type { Cell } from "../network/cell.js";
import { isPlatformName } from "../outside/platform.js";
import type { Member, Shape } from "../shape.js";
import type { Solver } from "../solver.js";
import { ScalarValue } from "../values.js";
import type { Env } from "./env.js";
import { libraryType } from "./library-types.js";
import { TypeCells } from "./type-cells.js";

const DEEPEST_EVALUATION = 200;

/** `any` does not: it is one cell for all instances, so that what callers put in reaches the generic code. */
function variesWithEnv(type: TypeFacts, { facts }: FileState): boolean {
  if (type[0] === "ref" && type[2].length === 0) return facts.symbols[type[1][0] as number]?.typeParam !== undefined;
  if (type[0] === "shape" || type[0] === "function") return type[2] === true;
  return type.length > 1 && type[0] !== "typeof";
}

/** Turns type annotations into cells. */
export class Types {
  readonly cells: TypeCells;
  private readonly evaluated = new Map<TypeFacts, Cell>();
  private readonly inProgress: { readonly type: TypeFacts; standIn: Cell | undefined }[] = [];
  private readonly enums = new Map<Shape, ScalarValue>();

  constructor(private readonly solver: Solver) {
    this.cells = new TypeCells(solver);
  }

  /** Evaluates a type for what that alone entails: arguments meet constraints, `keyof` lists members. */
  check(type: TypeFacts, file: FileState): void {
    this.evaluate(type, file, undefined);
  }

  evaluate(type: TypeFacts, file: FileState, outerEnv: Env | undefined): Cell {
    const env = outerEnv && variesWithEnv(type, file) ? outerEnv : undefined;
    const table = env ? env.types : this.evaluated;
    const known = table.get(type);
    if (known) return known;
    const running = this.inProgress.find((each) => each.type === type);
    if (running) return (running.standIn ??= this.cells.standIn());
    if (this.inProgress.length >= DEEPEST_EVALUATION) return this.postpone(type, file, env);
    this.inProgress.push({ type, standIn: undefined });
    const cell = this.build(type, file, env);
    const { standIn } = this.inProgress.pop()!;
    if (standIn) this.cells.resolveStandIn(standIn, cell);
    table.set(type, cell);
    return cell;
  }

  /** Aliases can lead on for longer than the stack lasts. */
  private postpone(type: TypeFacts, file: FileState, env: Env | undefined): Cell {
    const standIn = this.cells.standIn();
    this.solver.later(() => this.cells.resolveStandIn(standIn, this.evaluate(type, file, env)));
    return standIn;
  }

  indexOf(shape: Shape, env: Env | undefined): Cell | undefined {
    const type = shape.isStatic ? undefined : shape.facts?.index;
    return type ? this.evaluate(type, shape.file, env) : undefined;
  }

  /** Whether a type works out the keys of a `Record`, so that each is required though no string spells it. */
  listsKeys({ facts, file }: Shape): boolean {
    const keys = facts?.keys && this.evaluate(facts.keys, file, undefined);
    if (keys === undefined) return false;
    const { solver } = this;
    return !solver.isFixed(keys) || solver.valuesOf(keys).some((key) => key === solver.key || key.kind !== "scalar");
  }

  /** A string or a number that no definition could be: nothing is gained by following it. */
  isPlainData({ facts, shape }: Member): boolean {
    if (!facts.type || this.solver.names.isDefined(facts.name)) return false;
    const cell = this.evaluate(facts.type, shape.file, undefined);
    return (
      this.solver.isFixed(cell) && this.solver.valuesOf(cell).every((value) => value.kind === "scalar" && !value.of)
    );
  }

  listOf(element: Cell): Cell {
    return this.cells.container("list", element);
  }

  private build(type: TypeFacts, file: FileState, env: Env | undefined): Cell {
    const { solver, cells } = this;
    const inner = (part: TypeFacts): Cell => this.evaluate(part, file, env);
    const site = rootSite("a type names it", file);
    switch (type[0]) {
      case "any":
        return solver.newCell();
      case "primitive":
        return cells.of(solver.text);
      case "number":
        return cells.of(solver.number);
      case "nothing":
        return solver.nothing;
      case "ref":
        return this.named(type[1], type[2].map(inner), file, env);
      case "union":
      case "intersection":
        return cells.union(type[1].map(inner));
      case "list":
        return this.listOf(inner(type[1]));
      case "tuple":
        return cells.tuple(type[1].map(inner));
      case "shape":
        return cells.of(solver.heap.object(solver.heap.shape(file, type[1]), "typed", env), env);
      case "function":
        return cells.of(solver.heap.function(file, type[1], env), env);
      case "typeof":
        return cells.derived((values) => solver.flow(solver.cell(file, type[1]), values));
      case "element":
        return this.elementOf(inner(type[1]), site);
      case "member":
        return cells.derived((values) => read(solver, inner(type[1]), type[2], values, site));
      case "keyof":
        solver.revealer.reveal(inner(type[1]), "named", site);
        return cells.of(solver.key);
      case "keys":
        return this.asKeys(inner(type[1]), site);
      case "fits":
        solver.flow(inner(type[1]), inner(type[2]));
        return solver.nothing;
      case "opaque":
        return cells.opaque(type[1].map(inner), site);
    }
  }

  /** A type that has a property for each member of an enum breaks when one goes. */
  asKeys(keys: Cell, site: Site): Cell {
    this.solver.watch(
      keys,
      (key) => key.kind === "scalar" && key.of && this.solver.revealer.revealValue(key.of, "named", site),
    );
    return this.solver.nothing;
  }

  private elementOf(list: Cell, site: Site): Cell {
    const [only, other] = this.solver.isFixed(list) ? this.solver.valuesOf(list) : [];
    if (!other && only?.kind === "container") return only.element;
    return this.cells.derived(
      (values) => iterate(this.solver, list, values, site),
      (value) => {
        // What is passed to `...args: T` makes up the list that `T` is.
        this.solver.put(list, this.solver.heap.container("list", this.solver.constant(value)));
      },
    );
  }

  private named(reference: Reference, args: Cell[], file: FileState, env: Env | undefined): Cell {
    const targets = this.targetsOf(reference, file);
    const parts = targets.map((target) => this.ofTarget(target, args, file, env));
    const [root] = reference;
    if (typeof root === "string" && (targets.length === 0 || isPlatformName(root))) {
      const builtIn = reference.length === 1 ? libraryType(this.solver, root, args, file) : undefined;
      parts.push(builtIn ?? this.cells.foreign(this.solver.foreigners.globalType(reference.join(".")), args, file));
    }
    return parts.length > 0 ? this.cells.union(parts) : this.cells.of(this.solver.text);
  }

  private targetsOf([root, ...path]: Reference, file: FileState): Target[] {
    const { program, symbols } = this.solver;
    return symbols.targetsOf(root, file).flatMap((start) => {
      let target: Target | undefined = start;
      for (const name of path) target &&= program.resolveMember(target, name);
      for (let hops = 0; target?.kind === "module" && hops < 8; hops++) {
        const whole: Target | undefined = program.assignedWhole(target.file);
        const isWhole = target.name === "=" || target.name === "default" || target.name === "*";
        if (!whole) break;
        target = isWhole
          ? whole
          : (program.resolveMember(whole, target.name) ?? {
              ...target,
              kind: "outside",
              resolution: { kind: "unresolved" },
            });
      }
      return target ? [target] : [];
    });
  }

  /** The class or interface that a name is, if linking can tell. */
  shapeNamed(reference: Reference, file: FileState): Shape | undefined {
    const [target, other] = this.targetsOf(reference, file);
    return target?.kind === "symbol" && !other ? this.shapeOf(target.symbol, this.solver.file(target.file)) : undefined;
  }

  /** Declarations that share a name are merged by making the later ones parents of the first. */
  private shapeOf(symbol: SymbolFacts, file: FileState): Shape | undefined {
    const [shape, ...others] = (symbol.shapes ?? []).map((index) => this.solver.heap.shape(file, index));
    for (const other of others)
      addParent(this.solver, shape!, this.solver.heap.object(other, "exact"), rootSite("merged", file));
    return shape;
  }

  ofTarget(target: Target, args: Cell[], from: FileState, env?: Env): Cell {
    const { solver, cells } = this;
    const site = rootSite("a type names it", from);
    if (target.kind === "outside")
      return cells.foreign(solver.foreigners.importedType(target.resolution, target.name, from), args, from);
    if (target.kind === "module") return cells.opaque(args, site);
    const { symbol } = target;
    const file = solver.file(target.file);
    if (symbol.typeParam) return solver.generics.argument(solver.generics.param(file, symbol), env);
    const shape = this.shapeOf(symbol, file);
    if (shape?.facts?.kind === "enum") return cells.of(this.enumType(shape));
    if (shape) {
      const instance = solver.generics.apply(shape.facts!.typeParams ?? [], args, file);
      return cells.of(solver.heap.object(shape, "typed", instance), instance);
    }
    if (symbol.alias)
      return this.evaluate(symbol.alias.type, file, solver.generics.apply(symbol.alias.params, args, file));
    // A constructor function, a class made by a call, or one of Flow's types.
    return cells.derived((values) => read(solver, solver.cell(file, symbol.register), "prototype", values, site));
  }

  private enumType(shape: Shape): ScalarValue {
    let type = this.enums.get(shape);
    if (!type) {
      const isText = shape.facts!.members.some(({ register }) => register !== ENUM_NUMBER);
      this.enums.set(shape, (type = new ScalarValue(isText, this.solver.heap.object(shape, "exact"))));
    }
    return type;
  }
}
