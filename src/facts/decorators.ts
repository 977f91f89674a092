import type { Sexp } from "../sexp/node.js";
import { listFrom, nodeAt, optionalAt, taggedList } from "../sexp/parts.js";
import { expression } from "./expressions.js";
import { referenceTo } from "./names.js";
import { keyOf, stringOf } from "./nodes.js";
import type { Reference, ShapeFacts } from "./types.js";
import type { Walk } from "./walk.js";

/** Walks the decorators of a node and gives their names. What they do is judged by name, so it is no effect here. */
export function decorate(walk: Walk, node: Sexp): Reference[] | undefined {
  const decorators = taggedList(node, ":decorators");
  if (decorators.length === 0) return undefined;
  const { effects, inDecorator } = walk;
  walk.effects = undefined;
  walk.inDecorator = true;
  const names = decorators.map((decorator): Reference => {
    const value = nodeAt(decorator, 0);
    walk.reveal(expression(walk, value), "lost", decorator);
    return referenceTo(walk, value.type === "call" ? nodeAt(value, 0) : value) ?? ["(computed)"];
  });
  walk.effects = effects;
  walk.inDecorator = inDecorator;
  return names;
}

type Templates = NonNullable<ShapeFacts["templates"]>;

/** What a class's decorators say in the manner of `@Component({ template, templateUrl, host, inputs })`. */
export function templatesOf(walk: Walk, node: Sexp): Templates {
  return taggedList(node, ":decorators").flatMap((decorator) => {
    const call = nodeAt(decorator, 0);
    const options = call.type === "call" ? optionalAt(call, 1) : undefined;
    return options?.type === "object" ? properties(options).flatMap((option) => templatesIn(walk, option)) : [];
  });
}

function properties(object: Sexp): Sexp[] {
  return listFrom(object, 0).filter((property) => property.type === "prop");
}

function templatesIn(walk: Walk, option: Sexp): Templates {
  const value = nodeAt(option, 1);
  const entry = (form: Templates[number]["form"], node: Sexp): Templates => {
    const text = stringOf(node);
    return [{ text: text ?? "", form: text === undefined ? "computed" : form, line: walk.line(node) }];
  };
  switch (keyOf(option)) {
    case "template":
      return entry("inline", value);
    case "templateUrl":
      return entry("url", value);
    case "host":
      return value.type === "object" ? properties(value).flatMap((each) => entry("binding", nodeAt(each, 1))) : [];
    case "inputs":
    case "outputs":
      // Each is `"member: alias"`, which reads as an expression that mentions the member.
      return value.type === "array"
        ? listFrom(value, 0).flatMap((each) => (each.type === "str" ? entry("binding", each) : []))
        : [];
    default:
      return [];
  }
}
