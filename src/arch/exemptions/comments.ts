// `// archcheck-ignore: reason`, and the lines that it covers.
import type { LinkedFile } from "../../program/program.js";
import type { Sexp } from "../../sexp/node.js";
import type { Comment, Source } from "../../sexp/source.js";
import { children, nodesOfType, walk } from "../../sexp/walk.js";
import type { Trees } from "../code/trees.js";

const DIRECTIVE = /^[\s*/]*archcheck-ignore(?![\w-])[\s:-]*(.*)/;

export interface IgnoreComment {
  readonly line: number;
  readonly hasReason: boolean;
  readonly firstLine: number;
  readonly lastLine: number;
}

export function findIgnoreComments({ path, facts }: LinkedFile, trees: Trees): IgnoreComment[] {
  const tree = facts.hasExemptions ? trees.of(path, () => true) : undefined;
  if (!tree) return [];
  const source = tree.source!;
  return source.comments.flatMap((comment, index) => {
    const directive = DIRECTIVE.exec(comment.text);
    if (!directive) return [];
    const line = source.lineAt(comment.start);
    const target = followsCode(comment, source) ? line : lineOfCodeAfter(index, source);
    const [firstLine, lastLine] = linesOfStatementAt(target, tree);
    return { line, hasReason: /[^\s*]/.test(directive[1]!), firstLine: Math.min(line, firstLine), lastLine };
  });
}

/** The brace of a comment in JSX is no code. */
function followsCode({ start }: Comment, source: Source): boolean {
  return /[^\s{]/.test(source.text.slice(start - source.columnAt(start) + 1, start));
}

function lineOfCodeAfter(index: number, source: Source): number {
  const { text, comments } = source;
  let offset: number;
  do {
    offset = comments[index++]!.end;
    while (/[\s}]/.test(text[offset] ?? "")) offset++;
  } while (comments[index]?.start === offset);
  return source.lineAt(offset);
}

/** A statement counts with all its lines, as an import has to. One with a body inside counts with this line only. */
function linesOfStatementAt(line: number, tree: Sexp): [first: number, last: number] {
  const source = tree.source!;
  const linesOf = ({ start, end }: Sexp): [number, number] => [source.lineAt(start), source.lineAt(end - 1)];
  const isOnLine = (node: Sexp): boolean => linesOf(node)[0] <= line && line <= linesOf(node)[1];
  let [first, last] = [line, line];
  walk(tree, (node) => {
    if (node !== tree && node.start >= 0 && !isOnLine(node)) return "skip";
    if (node !== tree && node.type !== "block") return undefined;
    for (const statement of children(node).filter(isOnLine)) {
      if (nodesOfType(statement, "block", "members", "jsx", "switch").length > 0) continue;
      [first, last] = [Math.min(first, linesOf(statement)[0]), Math.max(last, linesOf(statement)[1])];
    }
    return undefined;
  });
  return [first, last];
}
