import { compareText } from "../collections.js";
import type { Step, ValueUse } from "./dependency.js";
import type { Access } from "./flow/access.js";
import type { Site } from "./flow/file-state.js";
import { type Cell, Flag } from "./flow/network/cell.js";
import { NO_OBSERVER, NOTHING_KNOWN } from "./flow/observer.js";
import type { Shape } from "./flow/shape.js";
import { Solver } from "./flow/solver.js";
import type { ObjectValue } from "./flow/values.js";
import type { Program } from "./program.js";

const MAX_CLASSES = 4;

/** Where code uses a member of an instance of another file's class. Runs the inference over the whole program. */
export function findValueUses(program: Program): ValueUse[] {
  const solver = new Solver(program, NO_OBSERVER, NOTHING_KNOWN, true);
  for (const linked of program.files.values()) {
    for (const index of linked.facts.units.keys()) solver.activate(solver.file(linked), index);
  }
  solver.solve();
  const finder = new UseFinder(solver);
  solver.accesses.forEach((access, site) => finder.visit(access, site));
  return [...finder.uses.values()].sort((a, b) => compareText(a.file, b.file) || a.line - b.line);
}

class UseFinder {
  /** The first for each origin, class and declarer. */
  readonly uses = new Map<string, ValueUse>();
  private readonly classCounts = new Map<Cell, number>();

  constructor(private readonly solver: Solver) {}

  visit({ receivers, name }: Access, site: Site): void {
    const { solver } = this;
    for (let i = 0, size = solver.cells.size(receivers); i < size; i++) {
      const value = solver.valueAt(receivers, i);
      if (value.kind !== "object" || !value.shape.maker || value.shape.file === site.file) continue;
      const declaredIn = this.declarersOf(name, value.shape).map(({ file }) => file.linked.path);
      const cells = declaredIn.length > 0 ? this.wayInto(receivers, value) : undefined;
      if (cells) this.note(site, value.shape, declaredIn, cells);
    }
  }

  private note({ file, unit, line }: Site, shape: Shape, declaredIn: string[], cells: readonly Cell[]): void {
    const { path } = file!.linked;
    const { origin } = unit!;
    const classFile = shape.file.linked.path;
    const className = shape.lineage().find((each) => each.facts?.name)?.facts?.name ?? "(anonymous)";
    const key = [path, origin, classFile, className, ...declaredIn].join("\0");
    if ((this.uses.get(key)?.line ?? Infinity) <= line) return;
    const places = this.placesOf(cells);
    const via = places.length > 0 ? places : [{ file: classFile, line: shape.facts?.line ?? 1 }];
    this.uses.set(key, { file: path, origin, line, className, classFile, declaredIn, via });
  }

  private declarersOf(name: string, shape: Shape): Shape[] {
    return shape.lineage().filter(({ members, slots, file }) => {
      const slot = slots?.get(name);
      return members.has(name) || (slot !== undefined && this.solver.places!.get(slot)?.file === file.linked.path);
    });
  }

  /**
   * The cells that a value passed on its way into one, first to last. Undefined when one is crowded: in an event emitter
   * or a list of disposables many classes meet, and what one caller puts in comes out for all.
   */
  private wayInto(end: Cell, value: ObjectValue): Cell[] | undefined {
    const { solver } = this;
    const cells: Cell[] = [];
    for (let cell: Cell | undefined = end; cell; cell = solver.sourceOf(cell, value)) {
      if (this.classesIn(cell) > MAX_CLASSES || (cell !== end && solver.cells.is(cell, Flag.Overflowed))) return;
      cells.push(cell);
    }
    return cells.reverse();
  }

  private classesIn(cell: Cell): number {
    if (this.solver.cells.size(cell) === 1) return 1;
    let count = this.classCounts.get(cell);
    if (count === undefined) {
      const instances = this.solver.valuesOf(cell).filter((value) => value.kind === "object");
      count = new Set(instances.map(({ shape }) => shape).filter((shape) => shape.maker)).size;
      this.classCounts.set(cell, count);
    }
    return count;
  }

  private placesOf(cells: readonly Cell[]): Step[] {
    const places = cells.flatMap((cell) => this.solver.places!.get(cell) ?? []);
    return places.filter(({ file, line }, i) => file !== places[i - 1]?.file || line !== places[i - 1]?.line);
  }
}
