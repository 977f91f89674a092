import type * as t from "@babel/types";
import { Refusal } from "../refusal.js";
import { nameOf, type Node } from "../source/tree.js";
import type { Edits } from "./edits.js";

const OPERATORS: Readonly<Record<string, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": (a, b) => a ** b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  ">>>": (a, b) => a >>> b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
};

/** A member with no initialiser counts on from the one before it. Where that one goes, the number is written out. */
export function pinNumbers(edits: Edits, enumeration: t.TSEnumDeclaration, isCut: (node: Node) => boolean): void {
  const values = new Map<string | undefined, number>();
  let value = -1;
  let followsCut = false;
  for (const member of enumeration.members) {
    value = member.initializer ? evaluate(member.initializer, values, enumeration.id.name) : value + 1;
    values.set(nameOf(member.id), value);
    if (followsCut && !member.initializer && !isCut(member)) {
      if (!Number.isFinite(value)) throw new Refusal(`the number of ${nameOf(member.id)} depends on it`);
      edits.insert(member.end!, ` = ${value}`);
    }
    followsCut = isCut(member);
  }
}

/** NaN for what the enum alone does not tell. */
function evaluate(node: Node, values: ReadonlyMap<string | undefined, number>, enumName: string): number {
  const valueOf = (operand: Node): number => evaluate(operand, values, enumName);
  switch (node.type) {
    case "NumericLiteral":
      return node.value;
    case "Identifier":
      return values.get(node.name) ?? NaN;
    case "MemberExpression":
      return nameOf(node.object) === enumName ? (values.get(nameOf(node.property)) ?? NaN) : NaN;
    case "UnaryExpression": {
      const operand = valueOf(node.argument);
      const results: Record<string, number> = { "+": operand, "-": -operand, "~": ~operand };
      return Number.isNaN(operand) ? NaN : (results[node.operator] ?? NaN);
    }
    case "BinaryExpression": {
      const [left, right] = [valueOf(node.left), valueOf(node.right)];
      return Number.isNaN(left + right) ? NaN : (OPERATORS[node.operator]?.(left, right) ?? NaN);
    }
    default:
      return NaN;
  }
}
