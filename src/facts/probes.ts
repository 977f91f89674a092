// Tests that read no member, and yet turn on which members there are.
import type { Sexp } from "../sexp/node.js";
import { nodeAt, optionalAt } from "../sexp/parts.js";
import { isMember } from "../syntax/kinds.js";
import { isPlainName, Op, type Register } from "./instructions.js";
import { propertyOf, stringOf } from "./nodes.js";
import type { Walk } from "./walk.js";

const OWN_CHECKS = new Set(["hasOwnProperty", "propertyIsEnumerable"]);

/** `key in object`. */
export function noteIn(walk: Walk, key: Sexp, object: Register): void {
  if (key.type !== "private" && !isPlainName(stringOf(key))) walk.reveal(object, "probed", key);
}

/** `x.hasOwnProperty(key)` and `{}.hasOwnProperty.call(x, key)`. */
export function noteOwnCheck(
  walk: Walk,
  call: Sexp,
  method: string,
  subject: Register,
  args: readonly Register[],
): void {
  const borrowed = method === "call" ? nodeAt(nodeAt(call, 0), 0) : undefined;
  const isBorrowed = borrowed !== undefined && isMember(borrowed);
  if (!OWN_CHECKS.has(isBorrowed ? (propertyOf(borrowed) ?? "") : method)) return;
  const key = optionalAt(call, isBorrowed ? 2 : 1);
  if (key && !isPlainName(stringOf(key))) walk.reveal(isBorrowed ? args[0]! : subject, "probed-own", call);
}

/** `subject === "open"` is a type error once the subject's enum has no member with that value. */
export function noteComparison(walk: Walk, subject: Register, other: Sexp): void {
  if (!walk.typed || subject < 0) return;
  const isNumber = other.type === "num" || (other.type === "unary" && nodeAt(other, 1).type === "num");
  if (isNumber || stringOf(other) !== undefined) walk.emit([Op.Compare, subject, walk.line(other)]);
}
