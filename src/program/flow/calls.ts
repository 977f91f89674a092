import type { FunctionFacts, ParamFacts } from "../../facts/types.js";
import { read } from "./access.js";
import { type Few, includes, plus } from "./few.js";
import type { Site } from "./file-state.js";
import { lookup } from "./lookup.js";
import type { Cell } from "./network/cell.js";
import { CONSTRUCTOR, type Shape } from "./shape.js";
import type { Solver } from "./solver.js";
import type { Env } from "./types/env.js";
import type { ContainerValue, FunctionValue, ObjectValue, ParamValue, Value } from "./values.js";

export interface CallSite {
  readonly args: readonly Cell[];
  /** From this argument on, any of them may take any place. */
  readonly spread: number | undefined;
  readonly result: Cell;
  readonly site: Site;
  readonly isNew: boolean;
  readonly typeArgs: readonly Cell[] | undefined;
  readonly strings: readonly (string | null)[] | undefined;
  /** What the type parameters of its callees are inferred to be here. Calls that stand for one another share it. */
  inferred: Map<ParamValue, Cell> | undefined;
  /** The callees whose arguments have been passed. */
  callees: Few<Value>;
  /** The container that a built-in makes here. */
  made: ContainerValue | undefined;
}

/** A call that the source does not spell out. */
export function syntheticCall(args: readonly Cell[], result: Cell, site: Site, spread?: number): CallSite {
  const unset = undefined;
  return {
    args,
    spread,
    result,
    site,
    isNew: false,
    typeArgs: unset,
    strings: unset,
    inferred: unset,
    callees: unset,
    made: unset,
  };
}

/** True the first time that a call site meets a callee. */
export function isFirstCall(callSite: CallSite, callee: Value): boolean {
  if (includes(callSite.callees, callee)) return false;
  callSite.callees = plus(callSite.callees, callee);
  return true;
}

export function callAll(solver: Solver, callSite: CallSite, callees: Cell, receiver?: Value): void {
  solver.attach(callees, new Caller(solver, callSite, receiver));
}

class Caller {
  constructor(
    private readonly solver: Solver,
    private readonly callSite: CallSite,
    private readonly receiver: Value | undefined,
  ) {}

  receive(callee: Value): void {
    call(this.solver, this.callSite, callee, this.receiver);
  }
}

export function call(solver: Solver, callSite: CallSite, callee: Value, receiver?: Value): void {
  if (callee.kind === "function") {
    if (!callSite.isNew || callee.facts.signature) return callFunction(solver, callSite, callee, receiver);
    callee = solver.heap.objectOfFunction(callee);
  }
  if (!isFirstCall(callSite, callee)) return;
  if (callee.kind === "object") callObject(solver, callSite, callee);
  else if (callee.kind === "foreign") solver.foreigners.call(callSite, callee);
  else if (callee.kind === "resolver") {
    solver.flow(callSite.args[0] ?? solver.nothing, callee.outcome);
    solver.flow(callee.results ?? solver.nothing, callSite.result);
  } else if (callee.kind === "param") callAll(solver, callSite, callee.bound, receiver);
  else if (callee.kind === "unknown") {
    if (callee.source === "outside") return solver.foreigners.callOutside(callSite, "");
    if (callee.source === "picked") solver.revealer.revealValue(solver.unknown, "members", callSite.site);
    for (const arg of callSite.args) solver.lose(arg, callSite.site);
    if (callSite.typeArgs) for (const arg of callSite.typeArgs) solver.lose(arg, callSite.site);
    solver.put(callSite.result, solver.unknown);
  }
}

function callObject(solver: Solver, callSite: CallSite, callee: ObjectValue): void {
  const { shape } = callee;
  if (shape.instances) return construct(solver, callSite, callee);
  for (const owner of shape.lineage()) {
    const env = owner === shape ? callee.env : undefined;
    for (const index of owner.facts?.signatures ?? [])
      call(solver, callSite, solver.heap.function(owner.file, index, env));
    for (const { value } of owner.parents) if (value.kind !== "object") call(solver, callSite, value);
  }
}

function construct(solver: Solver, callSite: CallSite, { shape, breadth }: ObjectValue): void {
  const instances = shape.instances!;
  const args = instances.params.map((param, index) => typeArgument(solver, callSite, param, index));
  const instance = solver.heap.object(
    instances,
    breadth === "exact" ? breadth : "family",
    solver.generics.instantiate(instances.params, args),
  );
  solver.put(callSite.result, instance);
  // The type arguments are the class's, and a function that is constructed is simply called on the new object.
  const inner = syntheticCall(
    callSite.args,
    shape.facts ? solver.nothing : solver.newCell(),
    callSite.site,
    callSite.spread,
  );
  callAll(solver, inner, lookup(solver, instance, CONSTRUCTOR, "read", callSite.site).cell, instance);
  // A constructor may return another object in the new one's place.
  const last = shape.file.facts.functions[shape.facts?.constructors?.at(-1) ?? -1];
  if (shape.facts && !last?.returnsValue) return;
  solver.watch(last ? solver.cell(shape.file, last.result) : inner.result, (value) => {
    if (value.kind !== "scalar") solver.put(callSite.result, value);
  });
}

function typeArgument(solver: Solver, callSite: CallSite, param: ParamValue, index: number): Cell {
  const given = callSite.typeArgs?.[index] ?? callSite.inferred?.get(param);
  if (given) return given;
  const inferred = solver.newCell();
  (callSite.inferred ??= new Map()).set(param, inferred);
  return inferred;
}

function callFunction(solver: Solver, callSite: CallSite, callee: FunctionValue, receiver: Value | undefined): void {
  const { facts, file } = callee;
  if (facts.signature && !takes(facts, callSite)) return;
  if (receiver) passReceiver(solver, callSite, callee, receiver);
  if (!isFirstCall(callSite, callee)) return;
  const env = facts.typeParams ? envOfCall(solver, callSite, callee) : callee.env;
  const taken =
    callSite.spread === undefined && !env ? Math.min(facts.params.length, callSite.args.length) : facts.params.length;
  for (let index = 0; index < taken; index++) {
    const param = facts.params[index]!;
    passArguments(solver, callSite, index, param, parameterCell(solver, callee, param, env));
  }
  if (facts.everyArgument !== undefined)
    for (const arg of callSite.args) solver.flow(arg, solver.cell(file, facts.everyArgument));
  if (facts.echoes) echoArguments(solver, callSite, facts);
  if (!receiver && facts.self !== undefined && echoesThis(facts))
    solver.flow(solver.cell(file, facts.self), callSite.result);

  if (callSite.result === solver.nothing) return;
  const result = resultCell(solver, callee, env);
  if (solver.places && !solver.isDeclared(result)) solver.notePlace(result, file, facts.line);
  if (!env || facts.returns) return solver.flow(result, callSite.result);
  solver.watch(result, (value) => {
    const bound = value.kind === "param" ? env.get(value) : undefined;
    if (bound) solver.flow(bound, callSite.result);
    else solver.put(callSite.result, value, result);
  });
}

/** Rules out the overloads that need more arguments than there are. */
function takes({ params }: FunctionFacts, { args, spread, site }: CallSite): boolean {
  const last = params[args.length];
  return (
    !site.unit ||
    spread !== undefined ||
    !last ||
    last.optional === true ||
    last.rest === true ||
    last.type?.[0] !== "ref"
  );
}

export function parameterCell(
  solver: Solver,
  { file, facts }: FunctionValue,
  param: ParamFacts,
  env: Env | undefined,
): Cell {
  const cell = env && param.type ? solver.types.evaluate(param.type, file, env) : solver.cell(file, param.register);
  if (solver.places && !solver.isDeclared(cell) && !solver.isFixed(cell)) solver.notePlace(cell, file, facts.line);
  return cell;
}

export function resultCell(solver: Solver, { file, facts }: FunctionValue, env: Env | undefined): Cell {
  return env && facts.returns ? solver.types.evaluate(facts.returns, file, env) : solver.cell(file, facts.result);
}

function envOfCall(solver: Solver, callSite: CallSite, { file, facts, env }: FunctionValue): Env {
  const params = solver.generics.paramsOf(file, facts.typeParams!);
  const args = params.map((param, index) => typeArgument(solver, callSite, param, index));
  return solver.generics.bind(solver.generics.newEnv(params, args, env));
}

function passArguments(solver: Solver, { args, spread }: CallSite, index: number, param: ParamFacts, cell: Cell): void {
  const first = Math.min(index, spread ?? index);
  const end = param.rest || (spread !== undefined && index >= spread) ? args.length : Math.min(index + 1, args.length);
  for (let i = first; i < end; i++) solver.flow(args[i]!, cell);
}

function passReceiver(solver: Solver, callSite: CallSite, { facts, file, home }: FunctionValue, receiver: Value): void {
  if (echoesThis(facts)) solver.put(callSite.result, receiver);
  if (facts.self === undefined) return;
  // A method's `this` already covers its own family. Only a borrowed one gets more.
  const shape = receiver.kind === "object" ? receiver.shape : undefined;
  if (
    home?.facts &&
    (!shape || shape.descendsFrom(home) || home.descendsFrom(shape) || shape.facts?.kind === "interface")
  )
    return;
  if (home?.maker && receiver.kind === "object" && receiver.breadth === "typed" && hides(receiver.shape, home)) return;
  solver.put(solver.cell(file, facts.self), receiver);
}

/** Whether an instance of the class has been put behind the type. A call through the type is then a call on that instance. */
function hides(type: Shape, home: Shape): boolean {
  const family = home.family();
  return type.family().some(({ inhabitants }) => {
    const isBehind = ({ plainValues }: Shape): boolean =>
      Object.values(plainValues).some((each) => inhabitants!.has(each));
    return inhabitants !== undefined && family.some(isBehind);
  });
}

function echoesThis({ echoes }: FunctionFacts): boolean {
  return echoes?.some(([param]) => param < 0) === true;
}

function echoArguments(solver: Solver, { args, spread, result, site }: CallSite, facts: FunctionFacts): void {
  for (const [param, member] of facts.echoes!) {
    if (param < 0) continue;
    for (const arg of spread !== undefined && param >= spread ? args.slice(spread) : args.slice(param, param + 1)) {
      if (member === undefined) solver.flow(arg, result);
      // The function's own code has made the use, so this one is nobody's.
      else read(solver, arg, member, result, { file: site.file, unit: undefined, line: site.line });
    }
  }
}
