import type { Step, ValueUse } from "./dependency.js";
import type { Access } from "./flow/access.js";
import type { Cell } from "./flow/cell.js";
import { NO_OBSERVER, NOTHING_KNOWN } from "./flow/observer.js";
import { Solver } from "./flow/solver.js";
import type { ObjectValue } from "./flow/values.js";
import type { Program } from "./program.js";

/** Where code uses a member of an instance of another file's class. Runs the inference over the whole program. */
export function findValueUses(program: Program): ValueUse[] {
  const solver = new Solver(program, NO_OBSERVER, NOTHING_KNOWN, true);
  for (const linked of program.files.values()) {
    for (const index of linked.facts.units.keys()) solver.activate(solver.file(linked), index);
  }
  solver.solve();

  const uses = new Map<string, ValueUse>();
  for (const access of solver.accesses) {
    // A cell that ran over is where everything meets, and says nothing of this use.
    for (const value of access.receivers.overflowed ? [] : access.receivers.values) {
      if (value.kind !== "object" || !usesForeignClass(access, value)) continue;
      const use = useOf(access, value);
      const key = `${use.file}\0${use.origin}\0${use.classFile}\0${use.className}`;
      if (use.line < (uses.get(key)?.line ?? Infinity)) uses.set(key, use);
    }
  }
  return [...uses.values()].sort((a, b) => (a.file < b.file ? -1 : a.file > b.file ? 1 : a.line - b.line));
}

function usesForeignClass({ name, site }: Access, { shape }: ObjectValue): boolean {
  if (!shape.maker || shape.file === site.file) return false;
  return shape
    .lineage()
    .some((each) => each.members.has(name) || each.slots?.get(name)?.place?.file === each.file.linked.path);
}

function useOf({ site, receivers }: Access, value: ObjectValue): ValueUse {
  const { shape } = value;
  const classFile = shape.file.linked.path;
  const via = trail(receivers, value);
  return {
    file: site.file!.linked.path,
    origin: site.unit!.origin,
    line: site.line,
    className: shape.lineage().find((each) => each.facts?.name)?.facts?.name ?? "(anonymous)",
    classFile,
    via: via.length > 0 ? via : [{ file: classFile, line: shape.facts?.line ?? 1 }],
  };
}

/** The places that a value passed on its way into a cell, first to last. */
function trail(end: Cell, value: ObjectValue): Step[] {
  const steps: Step[] = [];
  for (let cell: Cell | undefined = end; cell; cell = cell.sources?.[cell.values.indexOf(value)]) {
    const { place } = cell;
    if (place && (place.file !== steps[0]?.file || place.line !== steps[0].line)) steps.unshift(place);
  }
  return steps;
}
