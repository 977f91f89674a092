import type { EffectCall, Effects } from "./types.js";

/** Code with more open questions than this is taken to do something. */
const MOST_QUESTIONS = 40;

/** Collects what a piece of code does while it is walked. */
export class EffectLog {
  certain = false;
  private readonly calls: EffectCall[] = [];
  private readonly reads: string[] = [];

  call(call: EffectCall): void {
    if (this.calls.push(call) > MOST_QUESTIONS) this.certain = true;
  }

  read(name: string): void {
    if (!this.reads.includes(name) && this.reads.push(name) > MOST_QUESTIONS) this.certain = true;
  }

  include(effects: Effects | false | undefined): void {
    if (effects === true) this.certain = true;
    else if (effects) {
      for (const call of effects.calls) this.call(call);
      for (const name of effects.reads) this.read(name);
    }
  }

  result(): Effects | false {
    if (this.certain) return true;
    return this.calls.length + this.reads.length > 0 && { calls: this.calls, reads: this.reads };
  }
}
