import { call, type CallSite, syntheticCall } from "./calls.js";
import { iterate } from "./containers.js";
import type { Solver } from "./solver.js";
import { ResolverValue, type Value } from "./values.js";

/** `f.call(…)`, `f.apply(…)` and `f.bind(…)`. False for any other name. */
export function callFunctionMethod(solver: Solver, callSite: CallSite, callee: Value, name: string): boolean {
  if (name !== "call" && name !== "apply" && name !== "bind") return false;
  const { site, spread } = callSite;
  const [receivers = solver.nothing, ...rest] = callSite.args;
  const result = name === "bind" ? solver.newCell() : callSite.result;
  let inner = syntheticCall(rest, result, site, spread === undefined ? undefined : Math.max(0, spread - 1));
  if (spread === 0) inner = syntheticCall(callSite.args, result, site, 0);
  else if (name === "apply") {
    const elements = solver.newCell();
    iterate(solver, rest[0] ?? solver.nothing, elements, site);
    inner = syntheticCall([elements], result, site, 0);
  }
  call(solver, inner, callee);
  solver.watch(receivers, (receiver) => call(solver, inner, callee, receiver));
  if (name !== "bind") return true;

  // With arguments bound, the later ones shift, and are not followed.
  if (rest.length > 0) {
    solver.revealer.revealValue(callee, "lost", site);
    solver.lose(result, site);
    solver.put(callSite.result, new ResolverValue(solver.nothing, result));
  }
  solver.put(callSite.result, rest.length > 0 ? solver.unknown : callee);
  return true;
}
