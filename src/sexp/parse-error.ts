import { Source } from "./source.js";

/** Source, the text of a tree or a pattern could not be read. Lines and columns count from 1. */
export class ParseError extends Error {
  override readonly name: string = "ParseError";

  constructor(
    readonly file: string,
    readonly line: number,
    readonly column: number,
    readonly reason: string,
  ) {
    super(`${file}:${line}:${column}: ${reason}`);
  }
}

export function parseErrorAt(file: string, text: string, offset: number, reason: string): ParseError {
  const source = new Source(file, text);
  return new ParseError(file, source.lineAt(offset), source.columnAt(offset), reason);
}
