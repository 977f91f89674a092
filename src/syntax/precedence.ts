// Where the text of one node needs parentheses in order to stand in the place of another.
import { Sexp } from "../sexp/node.js";

const SEQUENCE = 0;
const ASSIGNMENT = 1;
const CONDITIONAL = 2;
/** The binary operators have the levels from here up, the loosest first. */
const BINARY = 3;
const OPERATORS = "?? , || , && , | , ^ , & , == != === !== , < > <= >= in instanceof , << >> >>> , + - , * / % , **"
  .split(",")
  .map((level) => level.trim().split(" "));
const RELATIONAL = levelOfOperator("<");
const UNARY = BINARY + OPERATORS.length;
const UPDATE = UNARY + 1;
const PRIMARY = UPDATE + 1;

/** Types have an order of their own, and never stand where an expression could. */
const LEVELS = new Map<string, number>([
  ["sequence", SEQUENCE],
  ...at(ASSIGNMENT, "assign arrow yield"),
  ["conditional", CONDITIONAL],
  ...at(RELATIONAL, "ts-as ts-satisfies"),
  ...at(UNARY, "unary await ts-cast"),
  ...at(UPDATE, "update ts-instantiation"),
  ...at(ASSIGNMENT, "ts-function ts-constructor ts-conditional"),
  ["ts-union", BINARY],
  ["ts-intersection", BINARY + 1],
  ...at(UNARY, "ts-operator ts-infer"),
]);

/** What the first part of a node has to bind at least as tightly as. */
const FIRST_PARTS = new Map<string, number>([
  ...at(PRIMARY, "member chain-member call chain-call new tagged ts-non-null ts-instantiation decorator"),
  ...at(PRIMARY, "ts-array ts-indexed ts-optional"),
  ...at(UNARY, "await ts-cast"),
  ...at(RELATIONAL, "ts-as ts-satisfies"),
  ["conditional", BINARY],
  ...at(SEQUENCE, "expr return throw if while switch snippet"),
]);

export function needsParentheses(child: Sexp, text: string, parent: Sexp, index: number): boolean {
  if (levelOf(child) < levelNeeded(parent, index)) return true;
  if (parent.type === "logical" && child.type === "logical") return isNullish(parent) !== isNullish(child);
  if (index !== 0 || FIRST_PARTS.get(parent.type) !== PRIMARY) return false;
  if (parent.type === "new" && startsWithCall(child)) return true;
  if (child.type.startsWith("chain-")) return !parent.type.startsWith("chain-") && parent.type !== "ts-non-null";
  return (child.type === "new" && !text.endsWith(")")) || (child.type === "num" && /^[\d_]+$/.test(text));
}

function levelOf(node: Sexp): number {
  if (node.type === "binary" || node.type === "logical") return levelOfOperator(node.body[0] as string);
  return LEVELS.get(node.type) ?? PRIMARY;
}

function levelNeeded(parent: Sexp, index: number): number {
  switch (parent.type) {
    case "binary":
    case "logical":
      if (parent.body[0] === "**") return index === 1 ? UPDATE : levelOf(parent);
      return levelOf(parent) + (index === 1 ? 0 : 1);
    case "unary":
    case "ts-operator":
      return UNARY;
    case "update":
    case "class":
    case "class-expr":
      return PRIMARY;
    case "assign":
      return index === 1 ? PRIMARY : ASSIGNMENT;
    case "ts-union":
    case "ts-intersection":
      return levelOf(parent) + 1;
    case "ts-conditional":
      return index < 2 ? BINARY : ASSIGNMENT;
    case "for":
      return SEQUENCE;
    default:
      return (index === 0 ? FIRST_PARTS.get(parent.type) : undefined) ?? ASSIGNMENT;
  }
}

/** In `new a().b()`, the first pair of parentheses would be taken for those of `new`. */
function startsWithCall(node: Sexp): boolean {
  if (/^(call|chain-call|import-call)$/.test(node.type)) return true;
  return (
    /^(member|tagged|ts-non-null)$/.test(node.type) && node.body[0] instanceof Sexp && startsWithCall(node.body[0])
  );
}

function isNullish(logical: Sexp): boolean {
  return logical.body[0] === "??";
}

function levelOfOperator(operator: string): number {
  return BINARY + OPERATORS.findIndex((level) => level.includes(operator));
}

function at(level: number, types: string): [string, number][] {
  return types.split(" ").map((type) => [type, level]);
}
