// What the analysis takes a value to be. Each kind stands for many values at run time.
import type { FunctionFacts, SymbolFacts } from "../../facts/types.js";
import type { Few } from "./few.js";
import type { FileState } from "./file-state.js";
import type { Cell } from "./network/cell.js";
import type { Member, Shape } from "./shape.js";
import type { Env } from "./types/env.js";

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

export const UNNUMBERED = -1;

export abstract class BaseValue {
  /** One bit for each way in which it has been revealed. */
  revealed = 0;
  /** What cells know it by. */
  number: number = UNNUMBERED;
}

/** `exact`: of this shape. `family`: or of a subclass, as `this` is. `typed`: or anything that was put where it is declared. */
export type Breadth = "exact" | "family" | "typed";

/** An instance, a class, a literal or an enum. */
export class ObjectValue extends BaseValue {
  readonly kind = "object";

  constructor(
    readonly shape: Shape,
    readonly breadth: Breadth,
    readonly env: Env | undefined,
  ) {
    super();
  }
}

export class FunctionValue extends BaseValue {
  readonly kind = "function";
  /** Of the value without an env: the function as an object, and until it is one, those who wait for that. */
  object: ObjectValue | undefined = undefined;
  waiting: Few<(object: ObjectValue) => void> = undefined;

  constructor(
    readonly file: FileState,
    readonly index: number,
    readonly facts: FunctionFacts,
    readonly env: Env | undefined,
    /** The shape that it is a method of. */
    readonly home: Shape | undefined,
  ) {
    super();
  }
}

/** Sets, iterators and tuples too are lists. */
export type Sort = "list" | "map" | "promise";

export class ContainerValue extends BaseValue {
  readonly kind = "container";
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
  ) {
    super();
  }
}

/** A module's exports, or with `symbol` those of a TypeScript namespace. */
export class NamespaceValue extends BaseValue {
  readonly kind = "namespace";
  /** Some export has been asked of it. */
  isRead = false;

  constructor(
    readonly file: FileState,
    readonly symbol: SymbolFacts | undefined,
    /** Takes what is assigned to it in ways that linking does not see. */
    readonly extras: ObjectValue,
  ) {
    super();
  }
}

/** Something that the project did not define, by its name. */
export class ForeignValue extends BaseValue {
  readonly kind = "foreign";
  readonly members = new Map<string, ForeignValue>();
  /** The constant cell that has only this. */
  cell: Cell | undefined = undefined;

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
  ) {
    super();
  }
}

/** A value of a type parameter, inside the generic code. It stands for all that the parameter is ever bound to. */
export class ParamValue extends BaseValue {
  readonly kind = "param";

  constructor(
    readonly bound: Cell,
    /** Has `unknown` once the generic code passes off something else as this type, which any caller may then get. */
    readonly forged: Cell,
  ) {
    super();
  }
}

/** A function that the platform makes: a promise's `resolve` has an outcome, and a bound function has results. */
export class ResolverValue extends BaseValue {
  readonly kind = "resolver";

  constructor(
    readonly outcome: Cell,
    readonly results?: Cell,
  ) {
    super();
  }
}

export class ScalarValue extends BaseValue {
  readonly kind = "scalar";

  constructor(
    /** As a key, it may name a member. */
    readonly isText: boolean,
    /** For the type of an enum. */
    readonly of?: ObjectValue,
  ) {
    super();
  }
}

export class UnknownValue extends BaseValue {
  readonly kind = "unknown";

  /** `lost`: any of the project's lost values. `picked`: a member of one, by a computed key. `outside`: from a package. */
  constructor(readonly source: "lost" | "picked" | "outside") {
    super();
  }
}
