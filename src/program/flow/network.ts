import { Cell, UNBOUNDED, type Watcher } from "./cell.js";
import type { ForeignValue, Value } from "./values.js";

const CROWDED = 4;

/** Cells, the flows between them, and the worklist that carries values along until nothing changes. */
export abstract class Network {
  /** Holds nothing, and swallows what it is given. */
  readonly nothing: Cell = new Cell();
  private cells: Cell[] = [];
  private tasks: (() => void)[] = [];

  constructor(readonly traces: boolean) {
    this.nothing.fixed = true;
  }

  /** One value that stands for this and all like it. */
  protected abstract anyLike(value: ForeignValue): Value;

  protected abstract overflow(cell: Cell, value: Value): void;

  /** A cell that has these values and will have no others. */
  constant(...values: Value[]): Cell {
    const cell = new Cell(UNBOUNDED);
    for (const value of values) cell.append(value);
    cell.passed = values.length;
    cell.fixed = true;
    return cell;
  }

  /** Puts a value into a cell as an assignment does: if the cell has a declared type, it is only checked against that. */
  put(cell: Cell, value: Value, from?: Cell): void {
    this.add(cell.inlet ?? cell, value, from);
  }

  add(cell: Cell, value: Value, from?: Cell): void {
    if (cell.fixed || cell.has(value)) return;
    if (value.kind === "unknown") cell.isOpen ||= value.source === "lost";
    else if (cell.values.length >= CROWDED && value.kind !== "scalar") {
      // A crowded cell that has `unknown` is where everything meets. Carrying more through it would tell nothing.
      if (cell.isOpen && cell.limit !== UNBOUNDED) return this.overflow(cell, value);
      if (value.kind === "foreign" && value.name !== "" && cell.limit !== UNBOUNDED)
        return this.add(cell, this.anyLike(value));
      if (cell.values.length >= cell.limit) return this.overflow(cell, value);
    }
    cell.append(value);
    if (this.traces) (cell.sources ??= []).push(from);
    if (cell.queued) return;
    cell.queued = true;
    this.cells.push(cell);
  }

  /** Every value of `source`, now and later, is put into `target`. */
  flow(source: Cell, target: Cell): void {
    if (source !== target) this.feed(source, target.inlet ?? target);
  }

  /** Like `flow`, but past the inlet: this is how a declared type gets its own values. */
  feed(source: Cell, target: Cell): void {
    if (target.fixed || source === target || (!source.fixed && !source.connect(target))) return;
    for (let i = 0; i < source.passed; i++) this.add(target, source.values[i]!, source);
  }

  /** Calls `receive` once for every value of the cell, now and later. */
  watch(cell: Cell, receive: (value: Value) => void): void {
    this.attach(cell, { receive });
  }

  attach(cell: Cell, watcher: Watcher): void {
    const known = cell.passed;
    if (!cell.fixed) {
      if (cell.watchers) cell.watchers.push(watcher);
      else cell.watchers = [watcher];
    }
    for (let i = 0; i < known; i++) watcher.receive(cell.values[i]!);
  }

  /** For work that could otherwise recurse as deep as the program is large. */
  later(task: () => void): void {
    this.tasks.push(task);
  }

  protected drain(): void {
    while (this.cells.length + this.tasks.length > 0) {
      const { cells, tasks } = this;
      this.cells = [];
      this.tasks = [];
      for (const task of tasks) task();
      for (const cell of cells) this.passOn(cell);
    }
  }

  private passOn(cell: Cell): void {
    while (cell.passed < cell.values.length) {
      const value = cell.values[cell.passed++]!;
      const { targets, watchers } = cell;
      // Those who join meanwhile are given this value as they join.
      const listening = watchers ? watchers.length : 0;
      if (targets) for (let i = 0; i < targets.length; i++) this.add(targets[i]!, value, cell);
      for (let i = 0; i < listening; i++) watchers![i]!.receive(value);
    }
    cell.queued = false;
  }
}
