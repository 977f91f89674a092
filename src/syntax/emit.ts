import { createRequire } from "node:module";
import type * as Babel from "@babel/generator";
import type { Sexp } from "../sexp/node.js";
import { type Quotes, spell } from "./spelling.js";
import { type BuiltNode, EmitError, type Refine, toBabel } from "./to-babel.js";
import { finishText, hideLineBreaks, linesOf, Trivia, withHiddenLineBreaks } from "./trivia.js";

export interface EmitOptions {
  /** Default: `"double"`. */
  readonly quotes?: Quotes;
  /** A number of spaces, or `"tab"`. Default: 2. */
  readonly indent?: number | "tab";
  /** Whether the comments and blank lines of nodes that were read from source are kept. Default: true. */
  readonly comments?: boolean;
  /** By node type, the text to print for a node, taken as it is. Undefined prints the node as usual. */
  readonly overrides?: Readonly<Record<string, (node: Sexp, emit: (child: Sexp) => string) => string | undefined>>;
}

const require = createRequire(import.meta.url);

/** Source for any tree. Parentheses are put wherever the tree's shape needs them. */
export function emit(tree: Sexp, options: EmitOptions = {}): string {
  const { quotes = "double", indent = 2, comments = true, overrides = {} } = options;
  if (indent !== "tab" && !(Number.isInteger(indent) && indent > 0)) {
    throw new RangeError(`indent has to be "tab" or a number of spaces above 0, not ${indent}`);
  }
  const trivia = comments ? new Trivia() : undefined;
  const print = (root: Sexp, overridden?: Sexp): string => {
    const refine: Refine = (node, build) => {
      const buildOrOverride = (): BuiltNode => {
        const override = node !== overridden && Object.hasOwn(overrides, node.type) ? overrides[node.type] : undefined;
        const text = override?.(node, (child) => print(child, node));
        if (text !== undefined) return { type: "Identifier", name: hideLineBreaks(text) };
        return withHiddenLineBreaks(node, spell(node, build(), quotes));
      };
      return trivia ? trivia.around(node, buildOrOverride) : buildOrOverride();
    };
    const unit = indent === "tab" ? "\t" : " ".repeat(indent);
    return finishText(generate(toBabel(root, refine), { jsescOption: { quotes } }), unit);
  };
  return tree.type === "program" ? `${print(tree)}\n`.replace(/^\n$/, "") : print(tree);
}

/** Source in which every node that has a location starts on its own line, for code whose errors name lines. */
export function emitOnSameLines(tree: Sexp): string {
  const built = toBabel(tree, (node, build) => {
    const loc = node.source && linesOf(node.source, node.start, node.end);
    return Object.assign(spell(node, build(), "double"), { loc });
  });
  return generate(built, { retainLines: true });
}

function generate(built: BuiltNode, options: Babel.GeneratorOptions): string {
  const root: unknown = built.type === "Program" ? { type: "File", program: built } : built;
  const babel = require("@babel/generator") as typeof Babel;
  try {
    return babel.generate(root as Parameters<typeof Babel.generate>[0], options).code;
  } catch (error) {
    if (error instanceof RangeError) throw new EmitError("the tree is nested too deeply to be printed");
    throw new EmitError(`a node has a part of the wrong kind (${(error as Error).message})`);
  }
}
