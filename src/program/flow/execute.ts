import { forEachInstruction } from "../../facts/code.js";
import { type CallExtras, type Instruction, NOTHING, Op, type Register } from "../../facts/instructions.js";
import type { Unit } from "../../facts/types.js";
import { invoke, readKey, readShared, write, writeKey } from "./access.js";
import { call, callAll, type CallSite } from "./calls.js";
import { awaitValues, iterate, unwrap } from "./containers.js";
import type { FileState, Site } from "./file-state.js";
import { addParent, declareShape } from "./inheritance.js";
import type { Cell } from "./network/cell.js";
import { renderElement } from "./outside/jsx.js";
import type { Solver } from "./solver.js";
import { compareWithLiteral, narrow } from "./types/narrowing.js";
import type { Value } from "./values.js";

type Sites = Pick<Execution, "at">;

const NO_ARGUMENTS: readonly Cell[] = [];

/** The task of turning one unit's instructions into flows and watchers. */
export class Execution {
  private latest: Site | undefined = undefined;

  constructor(
    private readonly solver: Solver,
    private readonly file: FileState,
    private readonly unit: Unit,
  ) {}

  run(): void {
    forEachInstruction(this.unit.code, this);
    this.solver.observer.activated(this.file, this.unit);
  }

  visit(instruction: Instruction): void {
    execute(this.solver, this.file, this, instruction);
  }

  /** Instructions that follow each other on a line share one site. */
  at(line: number): Site {
    if (this.latest?.line !== line) this.latest = { file: this.file, unit: this.unit, line };
    return this.latest;
  }
}

function execute(solver: Solver, file: FileState, sites: Sites, code: Instruction): void {
  switch (code[0]) {
    case Op.Read: {
      const site = sites.at(code[4]);
      return solver.share(file, code[1], readShared(solver, solver.cell(file, code[2]), code[3], site));
    }
    case Op.Call:
    case Op.New:
      return executeCall(solver, code[0] === Op.New, code[1], code[2], code[3], code[4], code[6], sites.at(code[5]));
    case Op.Copy:
      return solver.flow(solver.cell(file, code[2]), solver.cell(file, code[1]));
    case Op.Write:
      return void write(solver, solver.cell(file, code[2]), code[3], solver.cell(file, code[1]), sites.at(code[4]));
    case Op.Use:
    case Op.UseType:
    case Op.Assign:
      return solver.symbols.mention(code[0], code[1], code[3], file, sites.at(code[2]));
    case Op.Function:
      return solver.share(file, code[1], solver.constant(solver.heap.function(file, code[2])));
    case Op.Shape: {
      const site = sites.at(file.facts.shapes[code[2]]!.line);
      return solver.share(file, code[1], solver.constant(declareShape(solver, file, code[2], site)));
    }
    case Op.Global:
      return solver.share(file, code[1], solver.symbols.global(code[2], sites.at(code[3])));
    case Op.Activate:
      return solver.activate(file, code[1]);
    default:
      return executeRare(solver, file, sites, code);
  }
}

function executeRare(solver: Solver, file: FileState, sites: Sites, code: Instruction): void {
  const cell = (register: Register): Cell => solver.cell(file, register);
  switch (code[0]) {
    case Op.ReadKey:
      return readKey(solver, cell(code[2]), cell(code[3]), cell(code[1]), sites.at(code[4]));
    case Op.WriteKey:
      return writeKey(solver, cell(code[2]), cell(code[3]), cell(code[1]), sites.at(code[4]));
    case Op.Add:
      return add(solver, cell(code[1]), cell(code[2]), cell(code[3]));
    case Op.Narrow:
      return narrow(solver, cell(code[1]), cell(code[2]), cell(code[3]));
    case Op.Compare:
      return compareWithLiteral(solver, cell(code[1]), sites.at(code[2]));
    case Op.Place:
      return iterate(solver, cell(code[2]), cell(code[1]), sites.at(code[4]), code[3]);
    case Op.List: {
      if (code[3]) return solver.share(file, code[1], solver.constant(solver.heap.tuple(code[2].map(cell))));
      const list = solver.heap.list(code[2].length);
      for (const element of code[2]) solver.flow(cell(element), list.element);
      return solver.share(file, code[1], solver.constant(list));
    }
    case Op.Promise: {
      const promise = solver.heap.container("promise");
      awaitValues(solver, cell(code[2]), promise.element);
      return solver.put(cell(code[1]), promise);
    }
    case Op.Iterate:
      return iterate(solver, cell(code[2]), cell(code[1]), sites.at(code[3]));
    case Op.Await:
      return awaitValues(solver, cell(code[2]), cell(code[1]));
    case Op.Inherit:
    case Op.Attach:
      return inherit(solver, cell(code[1]), cell(code[2]), code[0] === Op.Attach, sites.at(code[3]));
    case Op.Reveal:
      return solver.revealer.reveal(cell(code[1]), code[2], sites.at(code[3]));
    case Op.Load:
      return solver.symbols.load(file, code[2], cell(code[1]), sites.at(code[3]));
    case Op.Exports:
      return solver.flow(solver.symbols.whole(file, sites.at(code[2])), cell(code[1]));
    case Op.Namespace:
      return solver.put(cell(code[1]), solver.symbols.namespace(file, file.facts.symbols[code[2]]));
    case Op.Type:
      return solver.types.check(code[1], file);
    case Op.Jsx:
      return renderElement(
        solver,
        code[2] === NOTHING ? undefined : cell(code[2]),
        cell(code[3]),
        cell(code[1]),
        sites.at(code[4]),
      );
  }
}

function executeCall(
  solver: Solver,
  isNew: boolean,
  target: Register,
  subject: Register,
  method: string | null,
  args: readonly Register[],
  extras: CallExtras | undefined,
  site: Site,
): void {
  const file = site.file!;
  const callSite: CallSite = {
    args: args.length > 0 ? args.map((arg) => solver.cell(file, arg)) : NO_ARGUMENTS,
    spread: extras?.spread,
    result: solver.cell(file, target),
    site,
    isNew,
    typeArgs: extras?.typeArgs?.map((type) => solver.types.evaluate(type, file, undefined)),
    strings: extras?.strings,
    inferred: undefined,
    callees: undefined,
    made: undefined,
  };
  const subjects = solver.cell(file, subject);
  if (isNew && !solver.isFixed(callSite.result)) solver.notePlace(callSite.result, file, site.line);
  if (method !== null) return void invoke(solver, subjects, method, callSite);
  callAll(solver, callSite, subjects);
  if (!callSite.callees) solver.whenSettled(new Uncalled(solver, callSite));
}

/** A call that has found no callee may call anything. */
class Uncalled {
  constructor(
    private readonly solver: Solver,
    private readonly callSite: CallSite,
  ) {}

  settle(): void {
    if (!this.callSite.callees) call(this.solver, this.callSite, this.solver.unknown);
  }
}

function add(solver: Solver, target: Cell, left: Cell, right: Cell): void {
  const watcher = {
    receive: (value: Value): void =>
      solver.put(target, value.kind === "scalar" && !value.isText ? solver.number : solver.text),
  };
  solver.attach(left, watcher);
  solver.attach(right, watcher);
}

function inherit(solver: Solver, heirs: Cell, parents: Cell, toInstances: boolean, site: Site): void {
  solver.watch(heirs, (heir) => {
    const object = heir.kind === "function" ? solver.heap.objectOfFunction(heir) : heir;
    const shape = object.kind !== "object" ? undefined : toInstances ? object.shape.instances : object.shape;
    if (shape && toInstances && shape.facts) shape.isOverlaid = true;
    if (shape) unwrap(solver, parents, (parent) => addParent(solver, shape, parent, site));
  });
}
