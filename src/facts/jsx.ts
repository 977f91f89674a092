import type { Sexp } from "../sexp/node.js";
import { listFrom, nodeAt, optionalAt, textAt } from "../sexp/parts.js";
import { expression } from "./expressions.js";
import { NOTHING, NUMBER, Op, PRIMITIVE, type Register } from "./instructions.js";
import { readName, readThis } from "./names.js";
import { spreadInto } from "./objects.js";
import { useTypeArguments } from "./type-annotations.js";
import type { ShapeFacts } from "./types.js";
import type { Walk } from "./walk.js";

/** An element is a call of its tag with one object: the attributes and the children. */
export function jsx(walk: Walk, node: Sexp): Register {
  const opening = nodeAt(node, 0);
  const isFragment = node.type === "jsx-fragment";
  const tag = isFragment ? NOTHING : tagOf(walk, nodeAt(opening, 0));
  const shape: ShapeFacts = { kind: "object", name: null, line: walk.line(node), members: [] };
  const props = walk.register();
  walk.emit([Op.Shape, props, walk.shapes.push(shape) - 1]);
  useTypeArguments(walk, opening);
  for (const name of walk.comments.jsxFactories) walk.reveal(readName(walk, name, node), "lost", node);

  for (const attribute of isFragment ? [] : listFrom(opening, 1)) {
    if (attribute.type === "jsx-spread") spreadInto(walk, shape, props, attribute);
    else addAttribute(walk, shape, attribute);
  }
  const children = listFrom(node, 2).map((child) => childValue(walk, child));
  if (children.length > 0) shape.members.push({ name: "children", form: "field", register: walk.join(children, node) });
  const target = walk.register();
  walk.emit([Op.Jsx, target, tag, props, shape.line]);
  return target;
}

function addAttribute(walk: Walk, shape: ShapeFacts, attribute: Sexp): void {
  const key = nodeAt(attribute, 0);
  const value = optionalAt(attribute, 1);
  const register = value ? expression(walk, value) : NUMBER;
  if (key.type === "jsx-id") return void shape.members.push({ name: textAt(key, 0), form: "field", register });
  // Solid's `use:name` calls the function of that name.
  const directive = textAt(nodeAt(key, 1), 0);
  if (textAt(nodeAt(key, 0), 0) === "use") walk.reveal(readName(walk, directive, key), "lost", key);
  walk.reveal(register, "handed", key);
}

function childValue(walk: Walk, child: Sexp): Register {
  if (child.type === "jsx-text") return PRIMITIVE;
  return expression(walk, child.type === "jsx-spread-child" ? nodeAt(child, 0) : child);
}

function tagOf(walk: Walk, name: Sexp): Register {
  if (name.type === "jsx-namespaced" || (name.type === "jsx-id" && /^[a-z]|-/.test(textAt(name, 0)))) return NOTHING;
  return pathValue(walk, name);
}

function pathValue(walk: Walk, name: Sexp, member?: string): Register {
  if (name.type === "jsx-id") {
    return textAt(name, 0) === "this" ? readThis(walk) : readName(walk, textAt(name, 0), name, member);
  }
  const property = textAt(nodeAt(name, 1), 0);
  return walk.read(pathValue(walk, nodeAt(name, 0), property), property, name);
}
