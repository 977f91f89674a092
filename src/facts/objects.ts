import type { Sexp } from "../sexp/node.js";
import { listFrom, nodeAt, textAt } from "../sexp/parts.js";
import { docBefore } from "./docs.js";
import { expression } from "./expressions.js";
import { walkFunction } from "./functions.js";
import { NOTHING, Op, type Register } from "./instructions.js";
import { formOfMethod, MemberList } from "./members.js";
import { COMPUTED_KEY, isFunction, keyOf, literalOf } from "./nodes.js";
import type { MemberFacts, ShapeFacts } from "./types.js";
import type { Receiver, Walk } from "./walk.js";

/** Walks an expression that is an object literal, perhaps under assertions, whose methods are definitions of `owner`. */
export function heldObject(walk: Walk, node: Sexp, owner: string): Register {
  walk.owners.set(literalOf(node)!, owner);
  return expression(walk, node);
}

export function objectLiteral(
  walk: Walk,
  node: Sexp,
  receiver: Receiver = { self: undefined },
  leftOut?: readonly Sexp[],
): Register {
  const owner = walk.owners.size > 0 ? walk.owners.get(node) : undefined;
  const shape: ShapeFacts = { kind: "object", name: owner ?? null, line: walk.line(node), members: [] };
  const members = new MemberList(walk, shape, owner);
  const target = walk.register();
  walk.emit([Op.Shape, target, walk.shapes.push(shape) - 1]);
  for (const property of listFrom(node, 0)) {
    if (property.type === "spread") spreadInto(walk, shape, target, property);
    else if (!leftOut?.includes(property)) objectMember(walk, members, property, receiver);
  }
  const parent = shape.members.find(isParentLink);
  if (parent) walk.emit([Op.Inherit, target, parent.register, shape.line]);
  if (receiver.self !== undefined) shape.self = receiver.self;
  return target;
}

function isParentLink({ name, register }: MemberFacts): boolean {
  return name === "__proto__" && register !== NOTHING;
}

export function spreadInto(walk: Walk, shape: ShapeFacts, target: Register, node: Sexp): void {
  shape.spreads = true;
  const source = expression(walk, nodeAt(node, 0));
  walk.reveal(source, "keys", node);
  walk.emit([Op.Inherit, target, source, walk.line(node)]);
}

function objectMember(walk: Walk, members: MemberList, node: Sexp, receiver: Receiver): void {
  const name = keyOf(node);
  if (name === undefined) expression(walk, nodeAt(node, 0));
  const doc = docBefore(walk, node.start);
  if (node.type === "object-method") {
    const member = members.get(name ?? COMPUTED_KEY, formOfMethod(node));
    return members.define(member, node, () => members.addFunction(member, node, receiver, doc));
  }
  const value = nodeAt(node, 1);
  const binding = value.type === "id" ? walk.scope.value(textAt(value, 0)) : undefined;
  const holdsFunction = isFunction(value) || binding?.holdsFunction;
  const member = members.get(name ?? COMPUTED_KEY, holdsFunction ? "method" : "field");
  if (isFunction(value) && (value.type === "arrow" || !value.body[0])) {
    return members.define(member, node, () =>
      (member.functions ??= []).push(walkFunction(walk, value, { receiver, doc })),
    );
  }
  const work = (): void => hold(walk, member, expression(walk, value), node);
  if (!holdsFunction) return work();
  members.define(member, node, work);
  const local = binding && walk.frame?.factory?.locals.get(binding);
  if (local) local.member = member.definition;
}

function hold(walk: Walk, member: MemberFacts, value: Register, node: Sexp): void {
  member.register = walk.join([member.register, value], node);
}
