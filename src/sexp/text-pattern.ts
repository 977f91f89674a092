import { type Matcher, type Pattern, toMatcher } from "./matcher.js";
import * as m from "./matchers.js";
import { atomOfWord, Scanner } from "./scanner.js";

interface Operator {
  /** Undefined for any number. */
  readonly operands?: number;
  make(...operands: Pattern[]): Matcher;
}

const OPERATORS = new Map<string, Operator>([
  ["atom", { operands: 0, make: () => m.atom }],
  ["type", { operands: 1, make: m.type }],
  ["includes", { operands: 1, make: m.includes }],
  ["descendant", { operands: 1, make: m.descendant }],
  ["any", { make: m.any }],
  ["all", { make: m.all }],
  ["not", { operands: 1, make: m.not }],
  ["followed-by", { operands: 2, make: m.followedBy }],
]);

const REGEXP = /\/(?:[^\\/\n]|\\.)+\/[a-z]*/y;

/** A matcher from its text: `(call (member _ (id /^(log|warn)$/)) $first ...)`. */
export function sexpPattern(text: string): Matcher {
  const scanner = new Scanner(text, "pattern");
  return toMatcher(scanner.whole(() => readPattern(scanner)));
}

function readPattern(scanner: Scanner): Pattern {
  const read = (): Pattern => readPattern(scanner);
  switch (scanner.peek()) {
    case "(": {
      const [type, parts] = scanner.list(")", read, read);
      return m.node(type, ...parts);
    }
    case "[":
      return readOperation(scanner);
    case '"':
      return scanner.string();
    case "/":
      return readRegExp(scanner);
    default:
      return readWord(scanner);
  }
}

function readOperation(scanner: Scanner): Matcher {
  const start = scanner.offset;
  const [name, operands] = scanner.list(
    "]",
    () => scanner.word("an operator"),
    () => readPattern(scanner),
  );
  const operator = OPERATORS.get(name);
  if (!operator) return scanner.fail(`no operator \`${name}\`; there are ${[...OPERATORS.keys()].join(", ")}`, start);
  if (operator.operands !== undefined && operator.operands !== operands.length) {
    scanner.fail(`\`${name}\` takes ${["no pattern", "one pattern", "two patterns"][operator.operands]}`, start);
  }
  return operator.make(...operands);
}

function readRegExp(scanner: Scanner): RegExp {
  const start = scanner.offset;
  const text = scanner.take(REGEXP) ?? scanner.fail('this regular expression is never closed; the operator is "/"');
  const close = text.lastIndexOf("/");
  try {
    return new RegExp(text.slice(1, close), text.slice(close + 1));
  } catch (error) {
    return scanner.fail((error as SyntaxError).message, start);
  }
}

function readWord(scanner: Scanner): Pattern {
  const word = scanner.word("a pattern");
  if (word === "_") return m.anything;
  if (word === "..." || word === "$$$") return m.rest;
  const [, marks, name] = /^(\$|\$\$\$)(\w+)$/.exec(word) ?? [];
  return name ? m.capture(name, marks === "$" ? m.anything : m.rest) : atomOfWord(word);
}
