import { resolvePath } from "../project/posix.js";
import { readTextIfAny } from "../project/text.js";

/** The text of a line, without its end; undefined when it cannot be read. */
export type SourceLine = (file: string, line: number) => string | undefined;

/** Reads each file once, when it is first asked for. */
export function sourceLinesUnder(root: string): SourceLine {
  const files = new Map<string, string[] | undefined>();
  return (file, line) => {
    if (!files.has(file)) files.set(file, readTextIfAny(resolvePath(root, file))?.split(/\r\n|[\n\r\u2028\u2029]/));
    return files.get(file)?.[line - 1];
  };
}
