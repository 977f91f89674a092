import { equal } from "../sexp/build.js";
import { ParseError } from "../sexp/parse-error.js";
import { emit, type EmitOptions } from "./emit.js";
import { parse } from "./parse.js";
import { EmitError } from "./to-babel.js";

/** Source, printed again from its tree. Throws `EmitError` rather than give text with another tree or fewer comments. */
export function format(text: string, file: string, options: EmitOptions): string {
  const tree = parse(text, file);
  const printed = emit(tree, options);
  const formatted = /^[^\n]*\r\n/.test(text) ? printed.replace(/\r?\n/g, "\r\n") : printed;
  try {
    const again = parse(formatted, file);
    if (equal(again, tree) && again.source!.comments.length === tree.source!.comments.length) return formatted;
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
  }
  throw new EmitError("printing it again would change its code or lose a comment");
}
