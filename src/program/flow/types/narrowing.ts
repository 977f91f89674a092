import type { Site } from "../file-state.js";
import type { Cell } from "../network/cell.js";
import type { Solver } from "../solver.js";

/** Gives `target` those values of `source` for which `instanceof` may hold. Only the project's own classes rule any out. */
export function narrow(solver: Solver, target: Cell, source: Cell, constructors: Cell): void {
  let isKnown = false;
  solver.watch(constructors, (constructor) => {
    // What `require` gives is the module as well as the class that it was set to.
    if (constructor.kind === "namespace") return;
    isKnown = true;
    const maker = constructor.kind === "object" ? constructor.shape : undefined;
    const instances = maker?.facts && !maker.find("@@hasInstance") ? maker.instances : undefined;
    if (!instances) return solver.flow(source, target);
    const any = solver.heap.object(instances, "family");
    solver.watch(source, (value) => {
      const isOne = value.kind === "object" && value.shape.descendsFrom(instances);
      if (value.kind !== "scalar") solver.put(target, isOne ? value : any, isOne ? source : undefined);
    });
  });
  solver.whenSettled({ settle: () => isKnown || solver.flow(source, target) });
}

/** A literal that a value of an enum's type is compared with may stand for any of its members. */
export function compareWithLiteral(solver: Solver, subject: Cell, site: Site): void {
  if (solver.isTracing) return;
  solver.watch(subject, (value) => {
    if (value.kind === "scalar" && value.of) solver.revealer.revealValue(value.of, "compared", site);
  });
}
