import type { Resolution } from "../../../project/types.js";
import { Access } from "../access.js";
import { type CallSite, callAll } from "../calls.js";
import { callLikeContainer } from "../containers.js";
import { listOf } from "../few.js";
import type { FileState, Site } from "../file-state.js";
import { ANY_MEMBER, ELEMENT, type Finder } from "../lookup.js";
import type { Cell } from "../network/cell.js";
import type { WayName } from "../reveal/ways.js";
import type { Solver } from "../solver.js";
import { ForeignValue, type Value } from "../values.js";
import { callBuiltIn } from "./built-ins.js";
import { ASSERTS, GLOBAL_OBJECTS, isPlatformName, ONLY_READS } from "./platform.js";
import { inject, loadLazily } from "./roles.js";

/** A name is followed through this many dots: `z.coerce.number`. */
const LONGEST_PATH = 3;
const LOADING_MODULE = /^(module\.parent|require\.main|process\.mainModule)$/;

/** The values of packages and of the platform, and what they may do with the project's. */
export class Foreigners {
  /** Whatever the platform returns. */
  readonly platformValue = new ForeignValue("platform", null, "", true, "");
  private readonly known = new Map<string, ForeignValue>();
  private readonly globals = new Map<string, ForeignValue>();

  constructor(private readonly solver: Solver) {}

  global(name: string): ForeignValue {
    let value = this.globals.get(name);
    if (!value)
      this.globals.set(name, (value = this.named(isPlatformName(name) ? "platform" : "global", null, name, false, "")));
    return value;
  }

  globalType(name: string): ForeignValue {
    return this.named(isPlatformName(name) ? "platform" : "global", null, name, true, "");
  }

  imported(resolution: Resolution, name: string, importer: FileState | undefined): Value {
    // What an asset or an unread file holds is unknown, but it is no package that anything would be handed to.
    return resolution.kind === "file" ? this.solver.unknown : this.fromImport(resolution, name, false, importer);
  }

  importedType(resolution: Resolution, name: string, importer: FileState): ForeignValue {
    return this.fromImport(resolution, name, true, importer);
  }

  resultOf(foreign: ForeignValue): Value {
    if (foreign.origin === "platform") return this.platformValue;
    return this.solver.outside.keepsToHooks(foreign) ? this.solver.unknown : this.solver.outsider;
  }

  /** `foreign.name`. Only an object that has left the project can be behind it. */
  access(
    foreign: ForeignValue,
    name: string,
    writes: boolean,
    cell: Cell,
    site: Site,
    callSite?: CallSite,
  ): Finder | undefined {
    const { solver } = this;
    const isGlobal = foreign.origin === "platform" && GLOBAL_OBJECTS.has(foreign.name);
    if (name === "exports" && LOADING_MODULE.test(foreign.name)) solver.symbols.flowLoaders(cell, site);
    if (isGlobal) this.accessGlobal(name, writes, cell, site, callSite);
    else if (writes) solver.revealer.reveal(cell, "handed", site);
    else if (callSite) this.callMethod(callSite, foreign, name);
    else
      solver.put(
        cell,
        name === "length" || /^(Math|Number)$/.test(foreign.name) ? solver.number : this.memberOf(foreign, name),
      );
    if (name[0] === "*" || (foreign.origin === "platform" && !foreign.isInstance)) return undefined;
    return solver.names.access(name, writes ? "write" : "read", foreign.origin === "global" ? "all" : "escaped", site);
  }

  /** For a lookup that has come to a parent or an inhabitant that is no object of the project. */
  accessOther(value: Value, name: string, writes: boolean, cell: Cell, site: Site): Finder | undefined {
    const { solver } = this;
    const access = new Access(solver, solver.nothing, name, writes, cell, site, undefined);
    // A container's method is only modelled where it is called, which a lookup does not know of.
    if (value.kind === "container" && !writes && name[0] !== "*" && name !== ELEMENT) solver.put(cell, solver.unknown);
    if (value.kind !== "foreign") access.receive(value);
    else if (!writes) solver.put(cell, this.named(value.origin, value.specifier, `this.${name}`, true, value.importer));
    // These are answered at once, so the access itself need not be kept.
    return value.kind === "unknown" || value.kind === "foreign" ? listOf(access.further)[0] : access;
  }

  call(callSite: CallSite, callee: ForeignValue): void {
    const { solver } = this;
    if (callee.origin === "platform" && callBuiltIn(solver, callSite, callee)) return;
    const role = solver.outside.roleOf(callee);
    if (role === "injector") return inject(solver, callSite);
    if (role === "lazy-loader") return loadLazily(solver, callSite);
    this.handOver(callSite, this.wayOf(callee));
    const instance = callSite.isNew && callee.origin === "package" && !callee.isInstance;
    solver.put(
      callSite.result,
      instance ? this.named("package", callee.specifier, callee.name, true, callee.importer) : this.resultOf(callee),
    );
  }

  callOutside(callSite: CallSite, method: string): void {
    this.handOver(callSite, ASSERTS.test(method) ? "stored" : "handed");
    this.solver.put(callSite.result, this.solver.outsider);
  }

  private wayOf(callee: ForeignValue): WayName {
    const { origin, specifier, name } = callee;
    if (ASSERTS.test(name) || (origin === "platform" && (ONLY_READS.test(name) || specifier?.startsWith("assert"))))
      return "stored";
    return this.solver.outside.keepsToHooks(callee) ? "hooked" : "handed";
  }

  private handOver({ args, typeArgs, site }: CallSite, way: WayName): void {
    for (const arg of args) this.solver.revealer.reveal(arg, way, site);
    for (const arg of typeArgs ?? []) this.solver.revealer.reveal(arg, "stored", site);
  }

  private callMethod(callSite: CallSite, foreign: ForeignValue, name: string): void {
    if (foreign.isInstance && callLikeContainer(this.solver, callSite, this.solver.outsider, name)) return;
    const method = this.memberOf(foreign, name, true);
    if (method.kind === "foreign") this.call(callSite, method);
    else this.callOutside(callSite, name);
  }

  private memberOf(foreign: ForeignValue, name: string, isCalled = false): Value {
    if (name === ANY_MEMBER && this.resultOf(foreign) === this.solver.unknown) return this.solver.picked;
    if (foreign.isInstance && !isCalled) return this.resultOf(foreign);
    let member = foreign.members.get(name);
    if (!member) {
      if (name[0] === "*" || name === "[]" || foreign.name.split(".").length >= LONGEST_PATH)
        return this.resultOf(foreign);
      const isModule = foreign.name === "" || (foreign.name === "default" && !foreign.isInstance);
      const path = isModule && foreign.specifier !== null ? name : `${foreign.name}.${name}`;
      foreign.members.set(
        name,
        (member = this.named(foreign.origin, foreign.specifier, path, false, foreign.importer)),
      );
    }
    return member;
  }

  /** `window.name` is the global of that name. */
  private accessGlobal(name: string, writes: boolean, cell: Cell, site: Site, callSite: CallSite | undefined): void {
    const { solver } = this;
    if (writes) return solver.revealer.reveal(cell, "handed", site);
    if (name[0] === "*") solver.symbols.doubtGlobals(site);
    const values = site.file ? solver.symbols.global(name, site) : solver.unknownCell;
    if (callSite) callAll(solver, callSite, values);
    else solver.flow(values, cell);
  }

  private fromImport(
    resolution: Resolution,
    name: string,
    isInstance: boolean,
    importer: FileState | undefined,
  ): ForeignValue {
    const path = name === "*" || name === "=" ? "" : name;
    if (resolution.kind !== "package") return this.named("global", "?", path, isInstance, "");
    return this.named(
      resolution.builtin ? "platform" : "package",
      resolution.specifier,
      path,
      isInstance,
      importer?.linked.path ?? "",
    );
  }

  private named(
    origin: ForeignValue["origin"],
    specifier: string | null,
    name: string,
    isInstance: boolean,
    importer: string,
  ): ForeignValue {
    const key = `${origin} ${specifier} ${name} ${isInstance}`;
    let value = this.known.get(key);
    if (!value) this.known.set(key, (value = new ForeignValue(origin, specifier, name, isInstance, importer)));
    return value;
  }
}
