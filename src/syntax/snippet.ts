// Code that is less than a file: the text of patterns, replacements and quotes.
import type { Sexp } from "../sexp/node.js";
import { ParseError, parseErrorAt } from "../sexp/parse-error.js";
import { listFrom, nodeAt, taggedList } from "../sexp/parts.js";
import { parseSnippet } from "./parse.js";

export interface Reading {
  readonly nodes: readonly Sexp[];
  /** Where the snippet starts in the source of its nodes. */
  readonly offset: number;
}

interface Surroundings {
  readonly before: string;
  readonly after: string;
  /** From the one statement that the snippet makes with its surroundings, to the snippet's own nodes. */
  pick(statement: Sexp): readonly Sexp[];
}

const EXPRESSION: Surroundings = { before: "(", after: "\n)", pick: (expr) => [nodeAt(expr, 0)] };
const TYPE: Surroundings = { before: "type T = ", after: "", pick: (alias) => [nodeAt(alias, 1)] };

/** What a snippet may be when it is neither statements nor an expression. */
const OTHER_SURROUNDINGS: Surroundings[] = [
  { before: "class A extends B {", after: "\n}", pick: (owner) => listFrom(nodeAt(owner, 2), 0) },
  { before: "({", after: "\n})", pick: (expr) => listFrom(nodeAt(expr, 0), 0) },
  { before: "", after: "\nclass A {}", pick: (owner) => taggedList(owner, ":decorators") },
  { before: "try {} ", after: "", pick: (statement) => listFrom(statement, 1) },
  { before: "switch (a) {", after: "\n}", pick: (statement) => listFrom(statement, 1) },
  TYPE,
];

const LANGUAGES = ["tsx", "ts", "js"];

/**
 * The ways in which a snippet can be read, the most likely first: `function f() {}` is a declaration or an expression.
 * `name` is what an error calls it.
 */
export function readingsOf(code: string, name: string): [Reading, ...Reading[]] {
  const program = parseInAnyLanguage(code);
  const expression = readIn(EXPRESSION, code);
  const statements = program instanceof ParseError ? [] : [{ nodes: listFrom(program, 0), offset: 0 }];
  const [first, ...others] = mostLikely(code, statements, expression);
  if (first) return [first, ...others];
  const [member, ...rest] = OTHER_SURROUNDINGS.flatMap((surroundings) => readIn(surroundings, code));
  if (member) return [member, ...rest];
  const { line, column, reason } = program as ParseError;
  throw new ParseError(name, line, column, reason);
}

/** The readings of a snippet that has to be one node. */
export function singleReadingsOf(code: string, name: string): Reading[] {
  const readings = readingsOf(code, name);
  const single = readings.filter(({ nodes }) => nodes.length === 1);
  if (single.length > 0) return single;
  const [{ nodes, offset }] = readings;
  if (!nodes[1]) throw parseErrorAt(name, code, 0, "there is no code in it");
  const reason = "it has to be one expression, statement or member; for several, write a block: { $$$; a(); b(); $$$ }";
  throw parseErrorAt(name, code, nodes[1].start - offset, reason);
}

function mostLikely(code: string, statements: Reading[], expression: Reading[]): Reading[] {
  const type = expression[0]?.nodes[0]?.type;
  if (type === undefined) return statements;
  if (type === "ts-instantiation") return [...readIn(TYPE, code), ...expression];
  if (type === "function-expr" || type === "class-expr") return [...statements, ...expression];
  return type === "object" ? [...expression, ...statements] : expression;
}

function readIn({ before, after, pick }: Surroundings, code: string): Reading[] {
  const program = parseInAnyLanguage(before + code + after);
  if (program instanceof ParseError || program.body.length !== 1) return [];
  const nodes = pick(nodeAt(program, 0));
  // `a) + (b` would make use of the surroundings' own brackets.
  const inside = nodes.every(({ start, end }) => start >= before.length && end <= before.length + code.length);
  return nodes.length > 0 && inside ? [{ nodes, offset: before.length }] : [];
}

/** For code that has no file name. The error is that of the likeliest language. */
export function parseInAnyLanguage(code: string): Sexp | ParseError {
  let first: ParseError | undefined;
  for (const language of LANGUAGES) {
    try {
      return parseSnippet(code, `snippet.${language}`);
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      first ??= error;
    }
  }
  return first!;
}
