import { ParseError } from "../sexp/parse-error.js";
import { EmitError } from "../syntax/to-babel.js";
import { startEngine } from "./engine.js";
import { ScriptError } from "./errors.js";
import { decide, type Hook, type HookEvent } from "./hooks/hook.js";
import { ASK, RUNTIME_CODE } from "./hooks/runtime.js";
import { checkLimits, type Limits } from "./limits.js";
import { Machine, type Outcome } from "./machine.js";

export interface SandboxOptions {
  readonly limits?: Partial<Limits>;
  /** Plain data and host functions, by the global name that scripts see. */
  readonly globals?: Readonly<Record<string, unknown>>;
  /** Asked in this order about each call and each use of a global. They guide a script; they do not confine it. */
  readonly hooks?: readonly Hook[];
}

export interface EvaluateOptions {
  /** The name that errors give. One that ends in `.ts`, `.mts` or `.cts` makes the code TypeScript. */
  readonly file?: string;
}

export interface RunOptions extends EvaluateOptions {
  /** Plain data and host functions. */
  readonly args?: readonly unknown[];
}

export interface Evaluation extends Outcome {
  /** The script had to be stopped in a way that also ended the state of earlier evaluations. */
  readonly stateLost: boolean;
}

/** All that a reset forgets. */
interface State {
  readonly machine: Machine;
  /** The globals that the machine has not been given yet. */
  readonly pendingGlobals: Map<string, unknown>;
  /** The top-level names that scripts have declared. */
  readonly declared: Set<string>;
}

/** Runs code that is not trusted. Whatever the code does is told in the result, and never thrown. */
export class Sandbox {
  private readonly limits: Limits;
  private readonly globals = new Map<string, unknown>();
  private readonly hooks: readonly Hook[];
  private state: State | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  constructor({ limits, globals = {}, hooks = [] }: SandboxOptions = {}) {
    this.hooks = [...hooks];
    this.limits = checkLimits(limits);
    for (const [name, value] of Object.entries(globals)) this.expose(name, value);
  }

  /** Gives scripts a global: plain data, a host function, or an object of both. It outlasts a reset. */
  expose(name: string, value: unknown): void {
    this.globals.set(name, value);
    this.state?.pendingGlobals.set(name, value);
  }

  /** Runs a script, and gives the value of its last statement. Its globals are there for the next one. */
  evaluate(code: string, { file = "script.js" }: EvaluateOptions = {}): Promise<Evaluation> {
    return this.inTurn(() => this.execute(code, file, undefined));
  }

  /** Loads an ES module, calls its default export with `args`, and gives what that returns. */
  runModule(code: string, { file = "module.js", args = [] }: RunOptions = {}): Promise<Evaluation> {
    return this.inTurn(() => this.execute(code, file, args));
  }

  /** Forgets all that scripts have done, and lets go of their memory. */
  reset(): Promise<void> {
    return this.inTurn(async () => (this.state = undefined));
  }

  private inTurn<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(task);
    this.queue = result.catch(() => {});
    return result;
  }

  private async execute(source: string, file: string, args: readonly unknown[] | undefined): Promise<Evaluation> {
    const { machine, pendingGlobals, declared } = (this.state ??= await this.start());
    const code = await this.compile(source, file, declared, args !== undefined).catch(asScriptError);
    if (typeof code !== "string") return { value: undefined, output: "", error: code, stateLost: false };
    const globals = Object.fromEntries(pendingGlobals);
    pendingGlobals.clear();
    const outcome = machine.run({ code, file, globals, args });
    if (machine.broken) this.state = undefined;
    return { ...outcome, stateLost: machine.broken };
  }

  private async start(): Promise<State> {
    const machine = new Machine(await startEngine(this.limits.memoryBytes), this.limits);
    if (this.hooks.length > 0)
      machine.prepare(RUNTIME_CODE, { [ASK]: (event: HookEvent) => decide(this.hooks, event) });
    return { machine, pendingGlobals: new Map(this.globals), declared: new Set() };
  }

  private async compile(source: string, file: string, declared: Set<string>, isModule: boolean): Promise<string> {
    const code = /\.[cm]?ts$/.test(file) ? (await import("./typescript.js")).stripTypes(source, file) : source;
    if (this.hooks.length === 0) return code;
    return (await import("./hooks/instrument.js")).instrument(code, file, declared, isModule);
  }
}

function asScriptError(error: unknown): ScriptError {
  if (error instanceof ParseError) return new ScriptError(`SyntaxError: ${error.reason}`, error);
  if (error instanceof ScriptError) return error;
  // Reading and rewriting a script recurse as deeply as it nests.
  if (error instanceof RangeError || error instanceof EmitError)
    return new ScriptError("the script is nested too deeply");
  throw error;
}
