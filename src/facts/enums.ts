import type { Sexp } from "../sexp/node.js";
import { listFrom, nodeAt, optionalAt } from "../sexp/parts.js";
import { expression } from "./expressions.js";
import { ENUM_NUMBER, Op, PRIMITIVE, type Register } from "./instructions.js";
import { MemberList } from "./members.js";
import { nameOf, pathOf } from "./nodes.js";
import type { ShapeFacts } from "./types.js";
import type { Walk } from "./walk.js";

export function enumValue(walk: Walk, node: Sexp, definition?: number): Register {
  const name = nameOf(nodeAt(node, 0));
  const shape: ShapeFacts = { kind: "enum", name, line: walk.line(node), definition, members: [] };
  const index = walk.shapes.push(shape) - 1;
  const members = new MemberList(walk, shape, name);
  const target = walk.register();
  const symbol = walk.symbols[walk.scope.type(name) ?? -1];
  const earlier = (symbol?.shapes ?? []).flatMap((each) => walk.shapes[each]!.members);
  if (symbol) (symbol.shapes ??= []).push(index);
  walk.emit([Op.Shape, target, index]);

  const nodes = listFrom(node, 1);
  walk.enterScope();
  // The declarations of one enum see each other's members.
  for (const { name } of earlier) walk.declare(name).memberOf = symbol!.register;
  for (const each of nodes) walk.declare(nameOf(nodeAt(each, 0))).memberOf = target;
  for (const each of nodes) {
    const member = members.get(nameOf(nodeAt(each, 0)), "field");
    const initial = optionalAt(each, 1);
    const work = (): void => {
      member.register = initial ? initialValue(walk, initial) : ENUM_NUMBER;
    };
    members.define(member, each, work, "enum_member");
  }
  walk.leaveScope();
  return target;
}

/** A constant or another member may be a string as well as a number, which only the inference can tell. */
function initialValue(walk: Walk, node: Sexp): Register {
  const value = expression(walk, node);
  return value === PRIMITIVE || pathOf(node) ? value : ENUM_NUMBER;
}
