// What Babel's generator has to be told beyond the table, to print a node as it is meant.
import type { Sexp } from "../sexp/node.js";
import type { BuiltNode } from "./to-babel.js";

export type Quotes = "double" | "single";

type Speller = (built: BuiltNode, node: Sexp, quotes: Quotes) => unknown;

/** What would be invisible, or look like a space, if it were not escaped. */
const INVISIBLE = /(?! )[\p{C}\p{Z}]/gu;

const SPELLERS: Readonly<Record<string, Speller>> = {
  str: spellString,
  "flow-str": spellString,
  num: spellNumber,
  "flow-num": spellNumber,
  "flow-bigint": (built) => (built.type = "BigIntLiteral"),
  "directive-text": (built, _, quotes) =>
    /["']/.test(String(built.value)) || setRaw(built, around(built.value, quotes)),
  "jsx-text": (built, node) => (built.value = node.body[0]),
  unary: (built) => (built.prefix = true),
  import: keepAssertKeyword,
  export: keepAssertKeyword,
  "export-all": keepAssertKeyword,

  // Here the generator leaves out parentheses without which the code is read as another tree.
  expr: (built) => parenthesise(built, "expression", (part) => part.type === "StringLiteral"),
  logical: (built) => parenthesise(built, "right", (part) => part.operator === built.operator),
  sequence: (built) => parenthesise(built, "expressions", (part) => part.type === "SequenceExpression"),
  assign: (built) => parenthesise(built, "left", (part) => part.type === "TSTypeAssertion"),
  "ts-union": (built) => parenthesise(built, "types", (part) => part.type === "TSConditionalType"),
  "ts-intersection": (built) => parenthesise(built, "types", (part) => part.type === "TSConditionalType"),

  // And here it would add parentheses or braces that are needless, and a node of their own.
  "ts-conditional": (built) => {
    if (endsUnambiguously(built.extendsType)) built.extendsType = bare(built.extendsType);
  },
  if: (built) => {
    if (built.alternate && lastIf(built.consequent)?.alternate) built.consequent = bare(built.consequent);
  },
  // It prints `typeParameters` before the `?.`, and `typeArguments` after it.
  "chain-call": (built) => {
    Object.assign(built, { typeArguments: built.typeArguments ?? built.typeParameters, typeParameters: undefined });
  },
  // It shortens `{ a: a = 1 }` of its own accord, unless the key is of another type.
  prop: (built, node) => {
    const key = built.key as BuiltNode;
    const hasDefault = (node.body[1] as Sexp | null)?.type === "default";
    if (hasDefault && !built.shorthand && key?.type === "Identifier") key.type = "JSXIdentifier";
  },
};

export function spell(node: Sexp, built: BuiltNode, quotes: Quotes): BuiltNode {
  SPELLERS[node.type]?.(built, node, quotes);
  // The generator tells by this whether decorators stand before `export`.
  built.start = node.start;
  return built;
}

export function inParentheses(part: BuiltNode): BuiltNode {
  return { type: "ParenthesizedExpression", expression: part };
}

function parenthesise(built: BuiltNode, field: string, test: (part: BuiltNode) => boolean): void {
  const change = (part: BuiltNode | null): unknown => (part && test(part) ? inParentheses(part) : part);
  const value = built[field] as BuiltNode | BuiltNode[];
  built[field] = Array.isArray(value) ? value.map(change) : change(value);
}

/** A literal type prints whatever is in it, and hides that from the generator's rules for the node around. */
function bare(part: unknown): BuiltNode {
  return { type: "TSLiteralType", literal: part };
}

/** The innermost `if` that a statement ends with. Without an `else`, it would take the next one for its own. */
function lastIf(statement: unknown): BuiltNode | undefined {
  const node = statement as BuiltNode | null | undefined;
  if (node?.type === "IfStatement") return lastIf(node.alternate) ?? node;
  return /^(While|With|For|ForIn|ForOf|Labeled)Statement$/.test(node?.type ?? "") ? lastIf(node!.body) : undefined;
}

function keepAssertKeyword(built: BuiltNode): void {
  if ((built.extra as { deprecatedAssertSyntax?: true }).deprecatedAssertSyntax) {
    Object.assign(built, { assertions: built.attributes, attributes: undefined });
  }
}

function endsUnambiguously(type: unknown): boolean {
  const node = type as BuiltNode | undefined;
  if (node?.type !== "TSFunctionType" && node?.type !== "TSConstructorType") return node?.type !== "TSConditionalType";
  return endsUnambiguously((node.typeAnnotation as BuiltNode | undefined)?.typeAnnotation);
}

/** `0xff` and `1_000` stay as they were written. A negative number is no literal, and may need parentheses. */
function spellNumber(built: BuiltNode, { source, start, end, type }: Sexp): void {
  const value = built.value as number;
  const written = source?.text.slice(start, end) ?? "";
  if (/^(?!0\d)[\d.]/.test(written) && Number(written.replaceAll("_", "")) === value) setRaw(built, written);
  else if (type === "num" && (value < 0 || Object.is(value, -0))) {
    const argument = { type: "NumericLiteral", value: -value };
    Object.assign(built, { type: "UnaryExpression", operator: "-", prefix: true, argument });
  }
}

function spellString(built: BuiltNode, _: Sexp, quotes: Quotes): void {
  const double = JSON.stringify(String(built.value))
    .slice(1, -1)
    .replace(INVISIBLE, (character) => character.split("").map(escapeUnit).join(""));
  const single = (): string => double.replace(/\\.|'/g, (piece) => ({ '\\"': '"', "'": "\\'" })[piece] ?? piece);
  setRaw(built, around(quotes === "double" ? double : single(), quotes));
}

function setRaw(built: BuiltNode, raw: string): void {
  built.extra = { raw, rawValue: built.value };
}

function escapeUnit(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

function around(text: unknown, quotes: Quotes): string {
  return quotes === "double" ? `"${text}"` : `'${text}'`;
}
