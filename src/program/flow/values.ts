// What the analysis takes a value to be. Each kind stands for many values at run time.
import type { FunctionFacts, SymbolFacts } from "../../facts/types.js";
import type { Cell } from "./cell.js";
import type { Env } from "./env.js";
import type { FileState } from "./file-state.js";
import type { Member, Shape } from "./shape.js";

export type Value =
  | ObjectValue
  | FunctionValue
  | ContainerValue
  | NamespaceValue
  | ForeignValue
  | ParamValue
  | ResolverValue
  | ScalarValue
  | UnknownValue
  | Member;

/** `exact`: of this shape. `family`: or of a subclass, as `this` is. `typed`: or anything that was put where it is declared. */
export type Breadth = "exact" | "family" | "typed";

/** An instance, a class, a literal or an enum. */
export class ObjectValue {
  readonly kind = "object";
  revealed = 0;

  constructor(
    readonly shape: Shape,
    readonly breadth: Breadth,
    readonly env: Env | undefined,
  ) {}
}

export class FunctionValue {
  readonly kind = "function";
  revealed = 0;

  constructor(
    readonly file: FileState,
    readonly facts: FunctionFacts,
    readonly env: Env | undefined,
    /** The shape that it is a method of. */
    readonly home: Shape | undefined,
  ) {}
}

/** Sets, iterators and tuples too are lists. */
export type Sort = "list" | "map" | "promise";

export class ContainerValue {
  readonly kind = "container";
  revealed = 0;
  /** What is put in through this value, which has to reach the containers that it stands for. */
  added: Cell | undefined = undefined;
  /** The `[key, value]` pairs. */
  entry: Cell | undefined = undefined;
  /** Of a tuple: what it starts with at each place. What is added may be at any. */
  places: readonly Cell[] | undefined = undefined;

  constructor(
    readonly sort: Sort,
    readonly element: Cell,
    readonly key: Cell,
  ) {}
}

/** A module's exports, or with `symbol` those of a TypeScript namespace. */
export class NamespaceValue {
  readonly kind = "namespace";
  revealed = 0;

  constructor(
    readonly file: FileState,
    readonly symbol: SymbolFacts | undefined,
    /** Takes what is assigned to it in ways that linking does not see. */
    readonly extras: ObjectValue,
  ) {}
}

/** Something that the project did not define, by its name. */
export class ForeignValue {
  readonly kind = "foreign";
  revealed = 0;
  readonly members = new Map<string, ForeignValue>();

  constructor(
    /** `platform`: the language's, the DOM's or Node's. `global`: a free name that nothing is known of. */
    readonly origin: "platform" | "package" | "global",
    /** Null for a global. */
    readonly specifier: string | null,
    /** The export or the global, then its members, with dots. Empty for a module as a whole. */
    readonly name: string,
    /** It is a value of the type or class of that name. */
    readonly isInstance: boolean,
    /** A file that imports it, from which its declarations can be found. */
    readonly importer: string,
  ) {}
}

/** A value of a type parameter, inside the generic code. It stands for all that the parameter is ever bound to. */
export class ParamValue {
  readonly kind = "param";
  revealed = 0;

  constructor(
    readonly bound: Cell,
    /** Has `unknown` once the generic code passes off something else as this type, which any caller may then get. */
    readonly forged: Cell,
  ) {}
}

/** The `resolve` function of a promise. */
export class ResolverValue {
  readonly kind = "resolver";
  revealed = 0;

  constructor(readonly outcome: Cell) {}
}

export class ScalarValue {
  readonly kind = "scalar";
  revealed = 0;

  constructor(
    /** As a key, it may name a member. */
    readonly isText: boolean,
    /** For the type of an enum. */
    readonly of?: ObjectValue,
  ) {}
}

export class UnknownValue {
  readonly kind = "unknown";
  revealed = 0;

  /** `lost`: any of the project's lost values. `picked`: a member of one, by a computed key. `outside`: from a package. */
  constructor(readonly source: "lost" | "picked" | "outside") {}
}
