import type { Step } from "../dependency.js";
import type { Access } from "./access.js";
import type { Value } from "./values.js";

/** A cell takes no more values than this. Those that come later are lost, and it holds `unknown` in their place. */
const USUAL_LIMIT = 16;
export const WIDE = 128;
export const UNBOUNDED = 1 << 29;
/** Up to this length a list is searched, which is cheaper than keeping a set beside it. */
const SHORT = 20;
const NO_VALUES: readonly Value[] = [];

export interface Watcher {
  receive(value: Value): void;
}

/** Where a cell's values go. */
export type Outlet = Cell | Watcher;

export const enum Flag {
  Queued = 1,
  Fixed = 2,
  Overflowed = 4,
  /** It holds `unknown`. */
  Open = 8,
}

/** What few cells have. There are about as many cells as expressions, so each field of one counts. */
class Extras {
  valueSet: Set<Value> | undefined = undefined;
  reads: Map<string, Access> | undefined = undefined;
  depth = 0;
  sources: (Cell | undefined)[] | undefined = undefined;
  place: Step | undefined = undefined;
}

/** The values that a variable, an expression or a member can have. It only ever grows. */
export class Cell {
  values: readonly Value[] = NO_VALUES;
  /** How many of the values have been passed on. */
  passed = 0;
  flags = 0;
  /** One bit for each way in which its values are revealed. */
  revealed = 0;
  outlets: Outlet | Outlet[] | undefined = undefined;
  /** Of a declared type: where the values go that are put into it. They do not become its own. */
  inlet: Cell | undefined = undefined;
  private extras: Extras | undefined = undefined;

  constructor(readonly limit: number = USUAL_LIMIT) {}

  /** Nothing more will come, so nobody needs to listen. */
  get fixed(): boolean {
    return (this.flags & Flag.Fixed) !== 0;
  }

  get overflowed(): boolean {
    return (this.flags & Flag.Overflowed) !== 0;
  }

  /** Of a declared type: how deeply it is nested. */
  get depth(): number {
    return this.extras?.depth ?? 0;
  }

  set depth(depth: number) {
    if (depth > 0) this.more().depth = depth;
  }

  /** When flows are traced: where it stands in the source. */
  get place(): Step | undefined {
    return this.extras?.place;
  }

  set place(place: Step | undefined) {
    this.more().place = place;
  }

  /** When flows are traced: the cell that a value came from. */
  sourceOf(value: Value): Cell | undefined {
    return this.extras?.sources?.[this.values.indexOf(value)];
  }

  traceLatest(source: Cell): void {
    (this.more().sources ??= [])[this.values.length - 1] = source;
  }

  /** The reads of its members, by name, once there is reason to think that they repeat. */
  get reads(): Map<string, Access> | undefined {
    const isBusy = this.fixed || (Array.isArray(this.outlets) && this.outlets.length > 2);
    return isBusy ? (this.more().reads ??= new Map()) : undefined;
  }

  has(value: Value): boolean {
    const { values } = this;
    if (values.length > SHORT) return this.extras!.valueSet!.has(value);
    for (let i = 0; i < values.length; i++) if (values[i] === value) return true;
    return false;
  }

  append(value: Value): void {
    const { values } = this;
    // Most cells have one or two values, and `push` would make room for seventeen.
    if (values.length === 0) this.values = value.alone;
    else if (values.length === 1) this.values = [values[0]!, value];
    else if (values.length === 2) this.values = [values[0]!, values[1]!, value];
    else if ((values as Value[]).push(value) > SHORT) (this.more().valueSet ??= new Set(values)).add(value);
  }

  /** False when the outlet is already there. In a long list a repeat may slip through, which costs less than looking. */
  connect(outlet: Outlet): boolean {
    const { outlets } = this;
    if (outlets === undefined) this.outlets = outlet;
    else if (!Array.isArray(outlets)) {
      if (outlets === outlet) return false;
      this.outlets = [outlets, outlet];
    } else {
      for (let i = Math.max(0, outlets.length - SHORT); i < outlets.length; i++)
        if (outlets[i] === outlet) return false;
      if (outlets.length === 2) this.outlets = [outlets[0]!, outlets[1]!, outlet];
      else outlets.push(outlet);
    }
    return true;
  }

  private more(): Extras {
    return (this.extras ??= new Extras());
  }
}
