import { createInterface, type Interface } from "node:readline";
import type { Io } from "./io.js";

/** Questions on standard error, answered by lines of standard input, be that a terminal or a pipe. */
export class Prompt {
  readonly #reader: Interface;
  readonly #lines: AsyncIterator<string>;

  constructor(
    private readonly io: Io,
    signal: AbortSignal,
  ) {
    this.#reader = createInterface({ input: io.stdin, signal });
    this.#lines = this.#reader[Symbol.asyncIterator]();
  }

  /** Asks until the answer is the start of one of the choices. Undefined at the end of the input. */
  async choose<Choice extends string>(question: string, choices: readonly Choice[]): Promise<Choice | undefined> {
    for (;;) {
      this.io.stderr.write(`${question} [${choices.join("/")}] `);
      const line = await this.#lines.next();
      if (line.done || !this.io.stdin.isTTY) this.io.stderr.write("\n");
      if (line.done) return undefined;
      const answer = line.value.trim().toLowerCase();
      const choice = answer === "" ? undefined : choices.find((each) => each.startsWith(answer));
      if (choice) return choice;
    }
  }

  close(): void {
    this.#reader.close();
  }
}
