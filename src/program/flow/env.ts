import type { TypeFacts } from "../../facts/types.js";
import type { Cell } from "./cell.js";
import type { ParamValue, Value } from "./values.js";

/** What type parameters stand for in one instance of a generic class, alias or call. */
export class Env {
  readonly types = new Map<TypeFacts, Cell>();
  readonly values = new Map<object, Value>();
  readonly depth: number;

  constructor(
    readonly params: readonly ParamValue[],
    readonly args: readonly Cell[],
    readonly parent: Env | undefined,
  ) {
    this.depth = Math.max(parent?.depth ?? 0, ...args.map((arg) => arg.depth));
  }

  get(param: ParamValue): Cell | undefined {
    return this.args[this.params.indexOf(param)] ?? this.parent?.get(param);
  }
}
