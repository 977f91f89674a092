import { exactEntry } from "../dead/whitelist.js";
import { extractFacts } from "../facts/extract.js";
import { SourceIndex } from "../facts/source-index.js";
import type { DefinitionFacts } from "../facts/types.js";
import { memoize } from "../project/lazy.js";
import { openProjectAround } from "../project/open.js";
import { relativePath } from "../project/posix.js";
import { readText, UnreadableFile } from "../project/text.js";
import type { Project } from "../project/types.js";
import { printable } from "../report/words.js";
import { ParseError } from "../sexp/parse-error.js";
import { parse } from "../syntax/parse.js";

/** The sources of the project around the working folder, each parsed when it is first asked for. */
export class Sources {
  readonly project: Project;
  /** Those that the path arguments name. */
  readonly selected: readonly string[];

  constructor(
    readonly cwd: string,
    paths: readonly string[],
    private readonly warn: (warning: string) => void,
  ) {
    ({ project: this.project, selected: this.selected } = openProjectAround(paths, cwd));
  }

  /** Undefined, with a warning, for a file that cannot be read or parsed. */
  readonly indexOf = memoize((file: string): SourceIndex | undefined => {
    try {
      const tree = parse(readText(file), file);
      return new SourceIndex(tree, extractFacts(tree).definitions);
    } catch (error) {
      if (!(error instanceof ParseError || error instanceof UnreadableFile)) throw error;
      this.warn(`skipped ${this.nameOf(file)}${error instanceof ParseError ? `:${error.line}` : ""}: ${error.reason}`);
      return undefined;
    }
  });

  nameOf(file: string): string {
    return relativePath(this.cwd, file);
  }

  /** On one line, whatever a quoted name holds. */
  entryOf(path: string, facts: DefinitionFacts): string {
    return printable(exactEntry({ file: { path }, facts }, this.cwd));
  }
}
