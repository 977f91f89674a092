import { type Few, listOf, plus } from "./few.js";
import type { Site } from "./file-state.js";
import type { Finder } from "./lookup.js";
import type { Member, Shape } from "./shape.js";
import type { Solver } from "./solver.js";
import { fits } from "./types/fit.js";

/**
 * Which members a name may mean. `all`: the receiver could be anything. `escaped`: it comes from outside, so only what
 * has left can be there. `literals`: those of them that are no instances. `substitutes`: what an injector provides.
 */
type Among = "all" | "escaped" | "literals" | "substitutes";

/** With more classes and more types than this under one name, they are no longer compared pair by pair. */
const MOST_NAMESAKES = 200;

class NameAccess implements Finder {
  members: Few<Member> = undefined;
  further: Few<Finder> = undefined;
  readonly found = true;
  readonly isGuess = true;

  constructor(
    readonly mode: "read" | "write",
    readonly among: Among,
    readonly site: Site,
  ) {}
}

class Entry {
  declared: Few<Member> = undefined;
  /** The escaped shapes that have a member or a slot of this name. */
  escaped: Few<Shape> = undefined;
  /** Those of them that are more than plain data. */
  notable: Few<Shape> = undefined;
  substitutes: Few<Shape> = undefined;
  accesses: Few<NameAccess> = undefined;
  listeners: Few<(shape: Shape) => void> = undefined;
}

/** Members by name alone, for receivers whose class is not known. */
export class NameIndex {
  private definedNames: Map<string, number> | undefined = undefined;
  private readonly entries = new Map<string, Entry>();

  constructor(private readonly solver: Solver) {}

  /** Whether any member of this name is a definition, in active code or not. */
  isDefined(name: string): boolean {
    return this.timesDefined(name) > 0;
  }

  timesDefined(name: string): number {
    if (!this.definedNames) {
      const counts = (this.definedNames = new Map<string, number>());
      for (const { facts } of this.solver.program.files.values()) {
        for (const { name, owner } of facts.definitions)
          if (owner !== null) counts.set(name, (counts.get(name) ?? 0) + 1);
      }
    }
    return this.definedNames.get(name) ?? 0;
  }

  declare(member: Member): void {
    const entry = this.entry(member.facts.name);
    entry.declared = plus(entry.declared, member);
    for (const access of listOf(entry.accesses)) if (access.among === "all") this.take(access, member);
  }

  escape(shape: Shape, name: string): void {
    const entry = this.entry(name);
    const isNotable = !isPlainData(shape, name);
    entry.escaped = plus(entry.escaped, shape);
    if (isNotable) entry.notable = plus(entry.notable, shape);
    for (const access of listOf(entry.accesses)) if (seesEscaped(access, shape)) this.takeEscaped(access, shape, name);
    if (isNotable) for (const listener of listOf(entry.listeners)) listener(shape);
  }

  /** An injector may put it behind any declared type. */
  substitute(shape: Shape): void {
    for (const name of shape.members.keys()) {
      const entry = this.entry(name);
      entry.substitutes = plus(entry.substitutes, shape);
      for (const access of listOf(entry.accesses))
        if (access.among === "substitutes") this.takeEscaped(access, shape, name);
    }
  }

  /** Tells the listener of every escaped shape that has this name and is more than plain data, now and later. */
  onEscaped(name: string, listener: (shape: Shape) => void): void {
    const entry = this.entry(name);
    entry.listeners = plus(entry.listeners, listener);
    for (const shape of listOf(entry.notable).slice()) listener(shape);
  }

  access(name: string, mode: "read" | "write", among: Among, site: Site): Finder {
    const entry = this.entry(name);
    for (const known of listOf(entry.accesses)) if (known.mode === mode && known.among === among) return known;
    const access = new NameAccess(mode, among, site);
    entry.accesses = plus(entry.accesses, access);
    if (mode === "read" && among !== "substitutes") this.solver.symbols.doubtGlobal(name, site);
    if (among === "all") for (const member of listOf(entry.declared)) this.take(access, member);
    if (among === "substitutes") for (const shape of listOf(entry.substitutes)) this.takeEscaped(access, shape, name);
    else
      for (const shape of listOf(entry.escaped)) if (seesEscaped(access, shape)) this.takeEscaped(access, shape, name);
    return access;
  }

  /**
   * The same for a declared type that unknown values are put into. A class is behind it only if it has its shape. What
   * does not turn on the type is shared by all types, or the work would be their number times that of the literals.
   */
  accessBehind(type: Shape, name: string, mode: "read" | "write", site: Site): Finder {
    const substitutes = this.access(name, mode, "substitutes", site);
    if (type.isNominal) return substitutes;
    const access = new NameAccess(mode, "escaped", site);
    const isCommon =
      this.timesDefined(name) > MOST_NAMESAKES && listOf(this.entry(name).listeners).length > MOST_NAMESAKES;
    access.further = [substitutes, this.access(name, mode, isCommon ? "escaped" : "literals", site)];
    if (isCommon) return access;
    this.onEscaped(name, (shape) => {
      if (!shape.maker || (mode === "read" && !shape.members.has(name))) return;
      if (shape.family().some((each) => fits(each, type))) this.takeEscaped(access, shape, name);
    });
    return access;
  }

  private take(access: NameAccess, member: Member): void {
    const { definition, facts } = member;
    if (!definition) return;
    access.members = plus(access.members, member);
    if (access.mode === "read" || facts.form === "accessor") this.solver.observer.use(definition, access.site, true);
    else this.solver.observer.doubt(definition, "it may be assigned, but is never read", access.site);
  }

  /** Unknown code now has what the member holds, or has put anything there. */
  private takeEscaped(access: NameAccess, shape: Shape, name: string): void {
    const { solver } = this;
    const member = shape.members.get(name);
    if (member && access.among !== "all") this.take(access, member);
    if (access.mode === "write") solver.revealer.fillFromOutside(shape, name);
    else if (member && member.facts.form !== "field") solver.lose(solver.revealer.contentOf(member), access.site);
  }

  private entry(name: string): Entry {
    let entry = this.entries.get(name);
    if (!entry) this.entries.set(name, (entry = new Entry()));
    return entry;
  }
}

function seesEscaped({ among }: NameAccess, shape: Shape): boolean {
  return among !== "substitutes" && (among !== "literals" || !shape.maker);
}

/** A literal with no name and no heirs, which has no method under this name. */
function isPlainData({ maker, facts, children, members }: Shape, name: string): boolean {
  return !maker && !facts?.name && !children && (members.get(name)?.facts.form ?? "field") === "field";
}
