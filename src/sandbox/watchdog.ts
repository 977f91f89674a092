import vm from "node:vm";

const RUN_TASK = new vm.Script("task()");
let context: vm.Context | undefined;

/**
 * Runs a task of the host's own, and gives false if V8 had to end it. QuickJS looks at the clock between instructions,
 * but not inside most built-ins; `vm`'s timeout ends those too. `vm` isolates nothing here, and no script runs in it.
 */
export function finishesWithin(milliseconds: number, task: () => void): boolean {
  context ??= vm.createContext();
  context.task = task;
  try {
    RUN_TASK.runInContext(context, { timeout: milliseconds, displayErrors: false });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException | undefined)?.code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return false;
    throw error;
  } finally {
    context.task = undefined;
  }
}
