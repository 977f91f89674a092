import { createRequire } from "node:module";
import type * as Babel from "@babel/parser";
import type { Sexp } from "../sexp/node.js";
import { type Comment, Source } from "../sexp/source.js";
import { scriptOf } from "./components.js";
import { type BabelNode, fromBabel } from "./from-babel.js";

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

type BabelFile = ReturnType<typeof Babel.parse>;

// `require` loads the parser only when a file has to be parsed, and spares Node a scan of it for named exports.
const require = createRequire(import.meta.url);

const PROPOSALS: Babel.ParserPlugin[] = [
  "decoratorAutoAccessors",
  "deprecatedImportAssert",
  "explicitResourceManagement",
  "exportDefaultFrom",
  "deferredImportEvaluation",
  "sourcePhaseImports",
];

/** Babel reads on after many errors. After these it has guessed; after the others (a name declared twice) the tree is true. */
const GUESSED = /^(Missing|Unexpected|Unterminated|Invalid|Unsupported|DecoratorExport)/;

/** Source text to its tree. The file's name says which language it is; of a component, the scripts are read. */
export function parse(text: string, file: string): Sexp {
  const tree = parseToBabel(text, file);
  const comments = (tree.comments ?? []).map((comment): Comment => ({
    text: comment.value,
    block: comment.type === "CommentBlock",
    start: comment.start!,
    end: comment.end!,
  }));
  return fromBabel(tree.program as unknown as BabelNode, new Source(file, text, comments));
}

/** No file says which dialect it is in, so the likely ones are tried in turn. The error is that of the try that got furthest. */
export function parseToBabel(text: string, file: string): BabelFile {
  const { code, language } = scriptOf(text, file);
  let furthest: Babel.ParseError | undefined;
  for (const options of dialects(language, code)) {
    const result = attempt(code, options);
    if ("program" in result) return result;
    if (!furthest || result.pos > furthest.pos) furthest = result;
  }
  const source = new Source(file, text);
  const { pos, message } = furthest!;
  throw new ParseError(file, source.lineAt(pos), source.columnAt(pos), message.replace(/\.? \(\d+:\d+\)$/, ""));
}

function attempt(code: string, options: Babel.ParserOptions): BabelFile | Babel.ParseError {
  try {
    const tree = (require("@babel/parser") as typeof Babel).parse(code, options);
    return tree.errors?.find((error) => GUESSED.test(error.reasonCode)) ?? tree;
  } catch (error) {
    if (error instanceof SyntaxError && "pos" in error) return error as unknown as Babel.ParseError;
    throw error;
  }
}

function* dialects(language: string, code: string): Generator<Babel.ParserOptions> {
  for (const syntax of syntaxes(language, code)) {
    for (const sourceType of ["module", "script"] as const) {
      for (const decorators of ["decorators-legacy", "decorators"] as const) {
        yield {
          sourceType,
          plugins: [...syntax, decorators, ...PROPOSALS],
          errorRecovery: true,
          attachComment: false,
          createImportExpressions: true,
          allowReturnOutsideFunction: true,
          allowNewTargetOutsideFunction: true,
          allowUndeclaredExports: true,
          allowImportExportEverywhere: sourceType === "module",
        };
      }
    }
  }
}

function syntaxes(language: string, code: string): Babel.ParserPlugin[][] {
  if (language === "dts") return [[["typescript", { dts: true }]]];
  if (language === "ts") return [["typescript"]];
  if (language === "tsx") return [["typescript", "jsx"]];
  const flow: Babel.ParserPlugin[] = ["jsx", ["flow", { all: true }]];
  return /@flow\b/.test(code.slice(0, 2000)) ? [flow, ["jsx"]] : [["jsx"], flow];
}
