import { Cell, Flag, type Outlet, UNBOUNDED, type Watcher } from "./cell.js";
import { type ForeignValue, UnknownValue, type Value } from "./values.js";

const CROWDED = 4;

/** Cells, the flows between them, and the worklist that carries values along until nothing changes. */
export abstract class Network {
  /** Holds nothing, and swallows what it is given. */
  readonly nothing: Cell = new Cell();
  readonly unknown = new UnknownValue("lost");
  private readonly cells: Cell[] = [];
  private tasks: (() => void)[] = [];

  constructor(readonly traces: boolean) {
    this.nothing.flags = Flag.Fixed;
  }

  /** One value that stands for this and all like it. */
  protected abstract anyLike(value: ForeignValue): Value;

  protected abstract overflow(value: Value): void;

  /** A cell that has these values and will have no others. */
  constant(values: Value | readonly Value[] = []): Cell {
    const cell = new Cell(UNBOUNDED);
    for (const value of "kind" in values ? values.alone : values) cell.append(value);
    cell.passed = cell.values.length;
    cell.flags = Flag.Fixed;
    return cell;
  }

  /** Puts a value into a cell as an assignment does: if the cell has a declared type, it is only checked against that. */
  put(cell: Cell, value: Value, from?: Cell): void {
    this.add(cell.inlet ?? cell, value, from);
  }

  add(cell: Cell, value: Value, from?: Cell): void {
    if (cell.flags & Flag.Fixed || cell.has(value)) return;
    if (value === this.unknown) cell.flags |= Flag.Open;
    else if (cell.values.length >= CROWDED && cell.limit !== UNBOUNDED && this.turnsAway(cell, value)) return;
    cell.append(value);
    if (this.traces && from && value.kind === "object" && value.shape.maker) cell.traceLatest(from);
    if (cell.flags & Flag.Queued) return;
    cell.flags |= Flag.Queued;
    this.cells.push(cell);
  }

  /** A crowded cell that has `unknown` is where everything meets, and carrying more through it would tell nothing. */
  private turnsAway(cell: Cell, value: Value): boolean {
    if (value.kind === "scalar" || value.kind === "unknown") return false;
    if (value.kind === "foreign" && value.name !== "") this.add(cell, this.anyLike(value));
    else if (cell.flags & Flag.Open || cell.values.length >= cell.limit) {
      cell.flags |= Flag.Overflowed;
      this.add(cell, this.unknown);
      this.overflow(value);
    } else return false;
    return true;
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
    if (!cell.fixed && !cell.connect(watcher)) return;
    for (let i = 0; i < known; i++) watcher.receive(cell.values[i]!);
  }

  /** For work that could otherwise recurse as deep as the program is large. */
  later(task: () => void): void {
    this.tasks.push(task);
  }

  /** What a task sets moving is passed on at once, while those cells are still in the processor's cache. */
  protected drain(): void {
    for (this.passAll(); this.tasks.length > 0;) {
      const { tasks } = this;
      this.tasks = [];
      for (const task of tasks) {
        task();
        this.passAll();
      }
    }
  }

  private passAll(): void {
    const { cells } = this;
    for (let i = 0; i < cells.length; i++) this.passOn(cells[i]!);
    cells.length = 0;
  }

  private passOn(cell: Cell): void {
    while (cell.passed < cell.values.length) {
      const value = cell.values[cell.passed++]!;
      const { outlets } = cell;
      // Those who join meanwhile are given this value as they join.
      if (Array.isArray(outlets))
        for (let i = 0, end = outlets.length; i < end; i++) this.send(outlets[i]!, value, cell);
      else if (outlets) this.send(outlets, value, cell);
    }
    cell.flags &= ~Flag.Queued;
  }

  private send(outlet: Outlet, value: Value, from: Cell): void {
    if (outlet instanceof Cell) this.add(outlet, value, from);
    else outlet.receive(value);
  }
}
