// How values move in one unit. Order means nothing: each instruction holds at all times.
import type { TypeFacts } from "./types.js";

/** Stands for the values of a variable or an expression. The negative ones are the constants below. */
export type Register = number;

/** `null`, `undefined`, or no value. */
export const NOTHING = -1;
export const PRIMITIVE = -2;
/** A number or a symbol: as a key, it names no member. */
export const NUMBER = -3;
export const UNKNOWN = -4;
/** The number of an enum's member, as against one that may have been written out in its place. */
export const ENUM_NUMBER = -5;

export const enum Op {
  Use,
  UseType,
  Assign,
  Global,
  Copy,
  Read,
  Write,
  ReadKey,
  WriteKey,
  Call,
  New,
  Add,
  Function,
  Shape,
  Inherit,
  Attach,
  List,
  Place,
  Promise,
  Iterate,
  Await,
  Reveal,
  Load,
  Exports,
  Namespace,
  Type,
  Activate,
  Jsx,
  Narrow,
  Compare,
}

/** How much of a value is within reach of code that names no member. */
export type Reach =
  /** The analysis no longer follows it. */
  | "lost"
  /** It is asked whether it has a computed name, inherited or not. */
  | "probed"
  | "probed-own"
  /** Its own properties are listed or copied. */
  | "keys"
  /** It is serialised or printed, with all that it holds. */
  | "data"
  /** Any member may be picked by a computed name. */
  | "members"
  /** A known framework has it. */
  | "hooked"
  /** Code outside the project has it. */
  | "handed";

/** A string key that is taken for a member's name. Any other key counts as computed. */
export function isPlainName(key: string | null | undefined): boolean {
  return /^[\w$]+$/.test(key ?? "");
}

export interface CallExtras {
  /** From this argument on, any of them may take any place. */
  spread?: number;
  typeArgs?: TypeFacts[];
  /** The arguments that are string literals, by place. */
  strings?: (string | null)[];
}

export type Instruction =
  /** With a path, the members of a namespace that are named in a type. */
  | [op: Op.Use | Op.UseType | Op.Assign, name: number | string, line: number, path?: string[]]
  | [op: Op.Global, target: Register, name: string, line: number]
  | [op: Op.Copy | Op.Iterate | Op.Await | Op.Promise, target: Register, source: Register, line: number]
  | [op: Op.Read, target: Register, object: Register, name: string, line: number]
  | [op: Op.Write, source: Register, object: Register, name: string, line: number]
  | [op: Op.ReadKey, target: Register, object: Register, key: Register, line: number]
  | [op: Op.WriteKey, source: Register, object: Register, key: Register, line: number]
  /** Calls `subject`, or its member `method`. */
  | [
      op: Op.Call | Op.New,
      target: Register,
      subject: Register,
      method: string | null,
      args: Register[],
      line: number,
      extras?: CallExtras,
    ]
  /** The values of `source` where `source instanceof constructor` holds. */
  | [op: Op.Narrow, target: Register, source: Register, constructor: Register]
  /** `subject` is compared with a number or a string that is written out. */
  | [op: Op.Compare, subject: Register, line: number]
  | [op: Op.Add, target: Register, left: Register, right: Register]
  | [op: Op.Function | Op.Shape | Op.Namespace, target: Register, index: number]
  /** The object in `target` has the members of `source` too, as after a spread. */
  | [op: Op.Inherit, target: Register, source: Register, line: number]
  /** The instances of the constructor in `target` have the members of `source`. */
  | [op: Op.Attach, target: Register, source: Register, line: number]
  /** In a tuple, each element is at its own place. */
  | [op: Op.List, target: Register, elements: Register[], isTuple?: true]
  /** One element of an array pattern. */
  | [op: Op.Place, target: Register, source: Register, place: number, line: number]
  | [op: Op.Reveal, source: Register, reach: Reach, line: number]
  /** `index` is an import, or -1 for a specifier of which nothing is known. */
  | [op: Op.Load, target: Register, index: number, line: number]
  /** The file's own `module.exports`. */
  | [op: Op.Exports, target: Register, line: number]
  | [op: Op.Type, type: TypeFacts, line: number]
  | [op: Op.Activate, unit: number]
  /** A JSX element; `tag` is NOTHING for one of the platform's own. */
  | [op: Op.Jsx, target: Register, tag: Register, props: Register, line: number];
