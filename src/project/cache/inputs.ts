import { observing, QUESTIONS } from "../disk.js";
import { InstalledTypes } from "../resolve/installed-types.js";
import { digestOf } from "./store.js";

/** A question that a run asked of the disk, and the digest of its answer. */
export type Input = readonly [question: string, subject: string, digest: string];

/** Collects all that a run's result rests on. */
export class InputLog {
  /** False once the same inputs may no longer give the same result. */
  repeatable: boolean = true;
  /** Set when the run used the cache: to the folder that it was told to use, or to "" for the default. */
  cacheDir: string | undefined;
  private readonly log = new Map<string, Input>();

  get inputs(): Input[] {
    return [...this.log.values()];
  }

  record<T>(work: () => T): T {
    return observing((question, subject, answer) => this.note(question, subject, answer), work);
  }

  private note(question: string, subject: string, answer: unknown): void {
    if (question === "unrepeatable") this.repeatable = false;
    else if (question === "cached") this.cacheDir = subject;
    else {
      const key = `${question} ${subject}`;
      const digest = digestOfAnswer(answer);
      const earlier = this.log.get(key);
      if (!earlier) this.log.set(key, [question, subject, digest]);
      else if (earlier[2] !== digest) this.repeatable = false;
    }
  }
}

/** Asks every question again. Content is compared, never a time stamp or a size. */
export function areUnchanged(inputs: readonly Input[]): boolean {
  const types = new InstalledTypes();
  const questions: Record<string, (subject: string) => unknown> = {
    ...QUESTIONS,
    types: (subject) => types.ask(subject),
  };
  return inputs.every(([question, subject, digest]) => digestOfAnswer(questions[question]!(subject)) === digest);
}

function digestOfAnswer(answer: unknown): string {
  if (Buffer.isBuffer(answer)) return digestOf(answer);
  const text = JSON.stringify(answer ?? null);
  return text.length > 40 ? digestOf(text) : text;
}
