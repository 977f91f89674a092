import { type ForeignValue, UNNUMBERED, UnknownValue, type Value } from "../values.js";
import { type Cell, CellTable, Flag, UNBOUNDED, USUAL_LIMIT } from "./cell.js";
import { LongList } from "./long-list.js";

const CROWDED = 4;

export interface Watcher {
  receive(value: Value): void;
}

/** The frequent ones are objects, which take half the memory of a closure. */
type Task = (() => void) | { run(): void };

/** Cells, the flows between them, and the worklist that carries values along until nothing changes. */
export abstract class Network {
  readonly cells: CellTable;
  /** Holds nothing, and swallows what it is given. */
  readonly nothing: Cell;
  readonly unknown = new UnknownValue("lost");
  /** By their numbers. */
  private readonly values: Value[] = [];
  /** An outlet is a cell, or the complement of an index into these. */
  private readonly watchers = new LongList<Watcher>();
  private readonly unknownNumber = this.numberOf(this.unknown);
  private readonly queue: Cell[] = [];
  private queued = 0;
  private tasks: Task[] = [];

  constructor(likelyCells: number, traces: boolean) {
    this.cells = new CellTable(likelyCells, traces);
    this.nothing = this.constant([]);
  }

  /** One value that stands for this and all like it. */
  protected abstract anyLike(value: ForeignValue): Value;

  protected abstract overflow(value: Value): void;

  newCell(limit: number = USUAL_LIMIT): Cell {
    return this.cells.add(limit);
  }

  /** A cell that has these values and will have no others. */
  constant(values: Value | Value[]): Cell {
    const { cells } = this;
    const cell = cells.add(UNBOUNDED);
    if (Array.isArray(values)) for (const value of values) cells.append(cell, this.numberOf(value), undefined);
    else cells.append(cell, this.numberOf(values), undefined);
    cells.setPassed(cell, cells.size(cell));
    cells.set(cell, Flag.Fixed);
    return cell;
  }

  isFixed(cell: Cell): boolean {
    return this.cells.is(cell, Flag.Fixed);
  }

  isEmpty(cell: Cell): boolean {
    return this.cells.size(cell) === 0;
  }

  /** Whether it stands for a declared type. */
  isDeclared(cell: Cell): boolean {
    return this.cells.inlet(cell) !== undefined;
  }

  /** Those that it has so far. */
  valuesOf(cell: Cell): Value[] {
    const values: Value[] = [];
    for (let i = 0, size = this.cells.size(cell); i < size; i++) values.push(this.valueAt(cell, i));
    return values;
  }

  valueAt(cell: Cell, index: number): Value {
    return this.values[this.cells.valueAt(cell, index)]!;
  }

  /** When flows are traced: the cell from which one of its values came. */
  sourceOf(cell: Cell, { number }: Value): Cell | undefined {
    const { cells } = this;
    for (let i = 0; i < cells.size(cell); i++) if (cells.valueAt(cell, i) === number) return cells.sourceAt(cell, i);
    return undefined;
  }

  /** Puts a value into a cell as an assignment does: if the cell has a declared type, it is only checked against that. */
  put(cell: Cell, value: Value, from?: Cell): void {
    this.enter(this.cells.inlet(cell) ?? cell, this.numberOf(value), from);
  }

  add(cell: Cell, value: Value): void {
    this.enter(cell, this.numberOf(value), undefined);
  }

  /** Every value of `source`, now and later, is put into `target`. */
  flow(source: Cell, target: Cell): void {
    if (source !== target) this.feed(source, this.cells.inlet(target) ?? target);
  }

  /** Like `flow`, but past the inlet: this is how a declared type gets its own values. */
  feed(source: Cell, target: Cell): void {
    const { cells } = this;
    if (source === target || cells.is(target, Flag.Fixed)) return;
    if (!cells.is(source, Flag.Fixed)) {
      if (cells.hasOutlet(source, target)) return;
      cells.addOutlet(source, target);
    }
    for (let i = 0; i < cells.passed(source); i++) this.enter(target, cells.valueAt(source, i), source);
  }

  /** Calls `receive` once for every value of the cell, now and later. */
  watch(cell: Cell, receive: (value: Value) => void): void {
    this.attach(cell, { receive });
  }

  attach(cell: Cell, watcher: Watcher): void {
    const { cells } = this;
    const known = cells.passed(cell);
    if (!cells.is(cell, Flag.Fixed)) cells.addOutlet(cell, ~this.watchers.add(watcher));
    for (let i = 0; i < known; i++) watcher.receive(this.values[cells.valueAt(cell, i)]!);
  }

  /** For work that could otherwise recurse as deep as the program is large. */
  later(task: Task): void {
    this.tasks.push(task);
  }

  /** What a task sets moving is passed on at once, while those cells are still in the processor's cache. */
  protected drain(): void {
    for (this.passAll(); this.tasks.length > 0;) {
      const { tasks } = this;
      this.tasks = [];
      for (const task of tasks) {
        if (typeof task === "function") task();
        else task.run();
        this.passAll();
      }
    }
  }

  private numberOf(value: Value): number {
    const { number } = value;
    return number === UNNUMBERED ? (value.number = this.values.push(value) - 1) : number;
  }

  private enter(cell: Cell, value: number, from: Cell | undefined): void {
    const { cells } = this;
    if (cells.is(cell, Flag.Fixed) || cells.has(cell, value)) return;
    if (value === this.unknownNumber) cells.set(cell, Flag.Open);
    else if (cells.size(cell) >= CROWDED && cells.limit(cell) !== UNBOUNDED && this.turnsAway(cell, value)) return;
    cells.append(cell, value, from);
    if (cells.is(cell, Flag.Queued)) return;
    cells.set(cell, Flag.Queued);
    this.queue[this.queued++] = cell;
  }

  /** A crowded cell that has `unknown` is where everything meets, and carrying more through it would tell nothing. */
  private turnsAway(cell: Cell, number: number): boolean {
    const { cells } = this;
    const value = this.values[number]!;
    if (value.kind === "scalar" || value.kind === "unknown") return false;
    if (value.kind === "foreign" && value.name !== "") this.add(cell, this.anyLike(value));
    else if (cells.is(cell, Flag.Open) || cells.size(cell) >= cells.limit(cell)) {
      cells.set(cell, Flag.Overflowed);
      this.add(cell, this.unknown);
      this.overflow(value);
    } else return false;
    return true;
  }

  private passAll(): void {
    for (let i = 0; i < this.queued; i++) this.passOn(this.queue[i]!);
    this.queued = 0;
  }

  private passOn(cell: Cell): void {
    const { cells } = this;
    for (let index = cells.passed(cell); index < cells.size(cell); index++) {
      const value = cells.valueAt(cell, index);
      cells.setPassed(cell, index + 1);
      // Those who join meanwhile are given this value as they join.
      for (let i = 0, end = cells.outletCount(cell); i < end; i++) {
        const outlet = cells.outletAt(cell, i);
        if (outlet > 0) this.enter(outlet as Cell, value, cell);
        else this.watchers.at(~outlet).receive(this.values[value]!);
      }
    }
    cells.clear(cell, Flag.Queued);
  }
}
