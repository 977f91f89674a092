// A program in the making. All its choices come from a list of numbers, and the first option is always the simplest,
// so that a shorter list with smaller numbers gives a simpler program.

/** Shared between all classes. A method calls only those before it, so every program ends. */
export const METHODS = ["open", "save", "draw", "stop"];

export class World {
  /** Top-level statements, each after all that it names. `@name@` in their code is a use of another. */
  statements = [];
  /** What can be made: `{ make, type, methods }`, and `class` or `constructor` for what can be extended. */
  kinds = [];
  #choices;
  #next = 0;
  #count = 0;
  #shared = new Map();

  constructor(choices, dialect) {
    this.#choices = choices;
    this.dialect = dialect;
    this.typed = dialect === "ts";
  }

  get isDone() {
    return this.#next >= this.#choices.length;
  }

  below(limit) {
    return (this.#choices[this.#next++] ?? 0) % limit;
  }

  oneIn(count) {
    return this.below(count) === count - 1;
  }

  pick(options) {
    return options[this.below(options.length)];
  }

  some(options) {
    return options.filter(() => this.oneIn(2));
  }

  fresh(stem) {
    return `${stem}${this.#count++}`;
  }

  /** A line that shows in the output when it runs. */
  trace() {
    return `console.log("${this.fresh("ran ")}");`;
  }

  /** What stands in «» is there only in TypeScript. Returns a use of the new name. */
  declare(stem, code, extras = {}) {
    const name = this.fresh(stem);
    this.statements.push({ name, code: code(name), ...extras });
    return `@${name}@`;
  }

  /** One helper for the whole program, so that the values of many classes pass through it. */
  shared(stem, code) {
    if (!this.#shared.has(stem)) this.#shared.set(stem, this.declare(stem, code));
    return this.#shared.get(stem);
  }

  declareType(stem, code) {
    return this.typed ? this.declare(stem, code, { isType: true }) : "";
  }
}
