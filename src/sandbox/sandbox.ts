import { ParseError } from "../sexp/parse-error.js";
import { startEngine } from "./engine.js";
import { ScriptError } from "./errors.js";
import { checkLimits, type Limits } from "./limits.js";
import { Machine, type Outcome } from "./machine.js";

export interface SandboxOptions {
  readonly limits?: Partial<Limits>;
  /** Plain data and host functions, by the global name that scripts see. */
  readonly globals?: Readonly<Record<string, unknown>>;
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

/** Runs code that is not trusted. Whatever the code does is told in the result, and never thrown. */
export class Sandbox {
  private readonly limits: Limits;
  private readonly globals = new Map<string, unknown>();
  private undefinedGlobals = new Map<string, unknown>();
  private machine: Machine | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  constructor({ limits, globals = {} }: SandboxOptions = {}) {
    this.limits = checkLimits(limits);
    for (const [name, value] of Object.entries(globals)) this.expose(name, value);
  }

  /** Gives scripts a global: plain data, a host function, or an object of both. It outlasts a reset. */
  expose(name: string, value: unknown): void {
    this.globals.set(name, value);
    this.undefinedGlobals.set(name, value);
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
    return this.inTurn(async () => (this.machine = undefined));
  }

  private inTurn<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(task);
    this.queue = result.catch(() => {});
    return result;
  }

  private async execute(source: string, file: string, args: readonly unknown[] | undefined): Promise<Evaluation> {
    const code = await this.compile(source, file).catch(asScriptError);
    if (typeof code !== "string") return { value: undefined, output: "", error: code, stateLost: false };
    if (!this.machine) {
      this.machine = new Machine(await startEngine(this.limits.memoryBytes), this.limits);
      this.undefinedGlobals = new Map(this.globals);
    }
    const globals = Object.fromEntries(this.undefinedGlobals);
    this.undefinedGlobals.clear();
    const outcome = this.machine.run({ code, file, globals, args });
    const stateLost = this.machine.broken;
    if (stateLost) this.machine = undefined;
    return { ...outcome, stateLost };
  }

  private async compile(source: string, file: string): Promise<string> {
    return /\.[cm]?ts$/.test(file) ? (await import("./typescript.js")).stripTypes(source, file) : source;
  }
}

function asScriptError(error: unknown): ScriptError {
  if (error instanceof ParseError) return new ScriptError(`SyntaxError: ${error.reason}`, error);
  if (error instanceof ScriptError) return error;
  throw error;
}
