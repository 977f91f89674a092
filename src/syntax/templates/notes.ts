import { Source } from "../../sexp/source.js";
import type { Mention, Template } from "./template.js";

/** What follows a chain. */
export type Ending = Pick<Mention, "computed" | "called">;

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Collects what a reader finds in one text, each thing once. */
export class Notes {
  /** Each line of it ends in a line feed, at the offsets of the original. */
  readonly text: string;
  private readonly source: Source;
  private readonly mentions = new Map<string, Mention>();
  private readonly locals = new Set<string>();
  private readonly loads = new Set<string>();
  private readonly imports = new Set<string>();
  private recipient: string | undefined;
  private readonly strings = new Set<string>();

  constructor(text: string) {
    this.text = text.replace(/\r(?!\n)/g, "\n");
    this.source = new Source("", text);
  }

  /** A chain that starts at a variable. */
  variable(path: readonly string[], offset: number, ending: Ending = {}): void {
    this.add(path, true, ending, this.source.lineAt(offset));
  }

  /** A chain on a value that has no name. */
  member(path: readonly string[], offset: number, ending: Ending = {}): void {
    this.add(path, false, ending, this.source.lineAt(offset));
  }

  /** A variable that the template declares itself. */
  local(name: string): void {
    this.locals.add(name);
  }

  /** Runs a reader of code whose values are given to a component. */
  givenTo<T>(recipient: string | undefined, read: () => T): T {
    const outer = this.recipient;
    this.recipient = recipient;
    const result = read();
    this.recipient = outer;
    return result;
  }

  import(specifier: string): void {
    if (specifier) this.imports.add(specifier);
  }

  load(specifier: string): void {
    if (specifier) this.loads.add(specifier);
  }

  string(value: string): void {
    if (/^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(value)) this.strings.add(value);
  }

  /** Scopes are not tracked, so a chain on a name that is local anywhere counts both ways. */
  toTemplate(): Template {
    for (const { path, rooted, givenTo, line, ...ending } of [...this.mentions.values()]) {
      if (rooted && this.locals.has(path[0]!))
        this.givenTo(givenTo, () => this.add(path.slice(1), false, ending, line));
    }
    return {
      mentions: [...this.mentions.values()],
      imports: [...this.imports],
      loads: [...this.loads],
      strings: [...this.strings],
    };
  }

  private add(path: readonly string[], rooted: boolean, ending: Ending, line: number): void {
    const givenTo = this.recipient;
    const key = `${rooted} ${ending.computed} ${ending.called} ${givenTo} ${path.join(".")}`;
    if (path.length === 0 || this.mentions.has(key)) return;
    this.mentions.set(key, { path, rooted, line, ...ending, ...(givenTo && { givenTo }) });
  }
}

/** The match of a sticky pattern at an offset. */
export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** Where `mark` next stands, or the end of the text. */
export function find(text: string, mark: string, from: number): number {
  const found = text.indexOf(mark, from);
  return found < 0 ? text.length : found;
}

/** Spaces in place of a text, with its line ends kept. */
export function blank(text: string): string {
  return text.replace(/[^\r\n]+/g, (run) => " ".repeat(run.length));
}

export function camelCase(name: string): string {
  return name.replace(/-+(\w)/g, (_, letter: string) => letter.toUpperCase());
}

export function pascalCase(name: string): string {
  return camelCase(name).replace(/^\w/, (letter) => letter.toUpperCase());
}
