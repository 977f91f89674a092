import type { Step } from "../dependency.js";
import type { Value } from "./values.js";

/** A cell takes no more values than this. Those that come later are lost, and it holds `unknown` in their place. */
const USUAL_LIMIT = 16;
export const WIDE = 128;
export const UNBOUNDED = Infinity;
/** Up to this length a list is searched, which is cheaper than keeping a set beside it. */
const SHORT = 20;
const NO_VALUES: readonly Value[] = [];

export interface Watcher {
  receive(value: Value): void;
}

/** The values that a variable, an expression or a member can have. It only ever grows. */
export class Cell {
  values: readonly Value[] = NO_VALUES;
  /** How many of the values have been passed on. */
  passed = 0;
  queued = false;
  /** Nothing more will come, so nobody needs to listen. */
  fixed = false;
  overflowed = false;
  /** It holds `unknown`. */
  isOpen = false;
  /** One bit for each way in which its values are revealed. */
  revealed = 0;
  targets: Cell[] | undefined = undefined;
  watchers: Watcher[] | undefined = undefined;
  /** Of a declared type: where the values go that are put into it. They do not become its own. */
  inlet: Cell | undefined = undefined;
  /** Of a declared type: how deeply it is nested. */
  depth = 0;
  /** When flows are traced: the cell that each value came from, and where this one stands in the source. */
  sources: (Cell | undefined)[] | undefined = undefined;
  place: Step | undefined = undefined;
  private valueSet: Set<Value> | undefined = undefined;
  private targetSet: Set<Cell> | undefined = undefined;

  constructor(readonly limit: number = USUAL_LIMIT) {}

  has(value: Value): boolean {
    return this.valueSet ? this.valueSet.has(value) : this.values.includes(value);
  }

  append(value: Value): void {
    // Most cells have one or two values, and `push` would make room for seventeen.
    if (this.values.length === 0) this.values = [value];
    else if (this.values.length === 1) this.values = [this.values[0]!, value];
    else if ((this.values as Value[]).push(value) > SHORT) (this.valueSet ??= new Set(this.values)).add(value);
  }

  /** False when the target is already there. */
  connect(target: Cell): boolean {
    if (!this.targets) {
      this.targets = [target];
      return true;
    }
    if (this.targetSet ? this.targetSet.has(target) : this.targets.includes(target)) return false;
    if (this.targets.push(target) > SHORT) (this.targetSet ??= new Set(this.targets)).add(target);
    return true;
  }
}
