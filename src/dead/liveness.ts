import { append } from "../collections.js";
import type { Unit } from "../facts/types.js";
import { type FileState, type Site, userOf } from "../program/flow/file-state.js";
import type { Observer, Outside } from "../program/flow/observer.js";
import type { Shape } from "../program/flow/shape.js";
import { Solver } from "../program/flow/solver.js";
import type { Definition, Program } from "../program/program.js";

/** The stages of the search, in order. A definition belongs to the first in which it is reached. */
type Stage = "live" | "unsure" | "dead";

export interface Mark {
  readonly stage: Stage;
  readonly site: Site;
  /** For an unsure definition that is doubted itself, and not just used by one that is. */
  reason: string | undefined;
}

/** One definition needs another. */
export interface Need {
  readonly user: Definition | undefined;
  readonly definition: Definition;
  readonly site: Site;
  /** `guess`: the code names it on a receiver that may be of its class. `doubt`: code may reach it, or a type demands it. */
  readonly kind: "use" | "guess" | "doubt";
}

/** Hears what becomes reachable, and may add roots and doubts of its own. */
interface Listener {
  activated?(file: FileState, unit: Unit): void;
  declared?(shape: Shape, site: Site): void;
  /** A definition's code has become reachable, whether or not the definition is used. */
  reached?(definition: Definition): void;
  loadedUnknown?(site: Site): void;
}

/**
 * Grows the set of reachable code in three stages. First from the roots: that is live. Then from every doubt: that is
 * unsure. What is left is dead, and is activated last, only to learn which dead code needs which.
 */
export class Liveness implements Observer {
  readonly solver: Solver;
  readonly marks = new Map<Definition, Mark>();
  readonly needs: Need[] = [];
  readonly listeners: Listener[] = [];
  stage: Stage = "live";
  private readonly reached = new Set<Definition>();
  /** What has to wait until a definition is reached: a member cannot be live before its class. */
  private readonly untilReached = new Map<Definition, (() => void)[]>();
  private readonly untilMarked = new Map<Definition, (() => void)[]>();
  private doubts: (() => void)[] = [];
  /** In the last stage: the definition whose activation is being followed. */
  private cause: Definition | undefined;
  /** The questions about one user come in a row. */
  private latestLiveUser: Definition | undefined;

  constructor(
    program: Program,
    outside: Outside,
    /** What live code needs is most of all needs, and only some reports ask for it. */
    private readonly keepsLiveNeeds: boolean,
  ) {
    this.solver = new Solver(program, this, outside);
    this.solver.accesses.isWanted = (site) => this.keepsNeedsOf(userOf(site));
  }

  use(definition: Definition, site: Site, isGuess = false): void {
    const user = userOf(site);
    if (user === definition) return;
    this.noteNeed(user, definition, site, isGuess ? "guess" : "use");
    this.mark(definition, site, undefined);
  }

  doubt(definition: Definition, reason: string, site: Site): void {
    const user = userOf(site);
    if (user === definition || this.marks.get(definition)?.stage === "live") return;
    if (this.stage === "dead") return this.noteNeed(user, definition, site, "doubt");
    this.inDoubt(() => this.mark(definition, site, reason));
  }

  demand(definition: Definition, reason: string, site: Site, demander?: Definition): void {
    if (!demander) return this.doubt(definition, reason, site);
    this.needs.push({ user: demander, definition, site, kind: "doubt" });
    const doubt = (): void => this.doubt(definition, reason, { ...site, unit: undefined });
    if (this.marks.has(demander)) doubt();
    else append(this.untilMarked, demander, doubt);
  }

  /** Runs work whose uses are at most unsure. */
  inDoubt(work: () => void): void {
    if (this.stage === "live") this.doubts.push(work);
    else if (this.stage === "unsure") work();
  }

  /** Activates a definition's code without saying that it is used. */
  reach(definition: Definition): void {
    if (this.reached.has(definition)) return;
    this.reached.add(definition);
    this.solver.activate(this.solver.file(definition.file), definition.facts.unit);
    release(this.untilReached, definition);
    for (const listener of this.listeners) listener.reached?.(definition);
  }

  activated(file: FileState, unit: Unit): void {
    for (const listener of this.listeners) listener.activated?.(file, unit);
  }

  declared(shape: Shape, site: Site): void {
    for (const listener of this.listeners) listener.declared?.(shape, site);
  }

  loadedUnknown(site: Site): void {
    for (const listener of this.listeners) listener.loadedUnknown?.(site);
  }

  settleDoubts(): void {
    this.stage = "unsure";
    for (const work of this.doubts) work();
    this.doubts = [];
    this.solver.solve();
  }

  /** One at a time, so that what a dead definition makes live code need is put down to it. */
  settleDead(definitions: readonly Definition[]): void {
    this.stage = "dead";
    for (const definition of definitions) {
      this.cause = definition;
      this.reach(definition);
      this.solver.solve();
    }
  }

  private noteNeed(user: Definition | undefined, definition: Definition, site: Site, kind: Need["kind"]): void {
    if (this.stage !== "dead") {
      if (this.keepsNeedsOf(user)) this.needs.push({ user, definition, site, kind });
    } else if (!this.marks.has(definition))
      this.needs.push({ user: user && !this.marks.has(user) ? user : this.cause, definition, site, kind });
  }

  private keepsNeedsOf(user: Definition | undefined): boolean {
    if (this.keepsLiveNeeds) return true;
    if (user === undefined || user === this.latestLiveUser) return false;
    if (this.marks.get(user)?.stage !== "live") return true;
    this.latestLiveUser = user;
    return false;
  }

  private mark(definition: Definition, site: Site, reason: string | undefined): void {
    if (this.stage === "dead") return;
    const known = this.marks.get(definition);
    if (known) return void (known.reason ??= reason);
    const { parent } = definition;
    if (parent && !this.reached.has(parent)) {
      return append(this.untilReached, parent, () => {
        if (reason === undefined) this.mark(definition, site, reason);
        else this.doubt(definition, reason, site);
      });
    }
    this.marks.set(definition, { stage: this.stage, site, reason });
    this.reach(definition);
    release(this.untilMarked, definition);
  }
}

function release(waiting: Map<Definition, (() => void)[]>, definition: Definition): void {
  const list = waiting.get(definition);
  if (!list) return;
  waiting.delete(definition);
  for (const work of list) work();
}
