import { Sexp } from "../sexp/node.js";
import { hasTag, listFrom, nodeAt, optionalAt, taggedNode, textAt } from "../sexp/parts.js";
import { assignment, assignTo } from "./assignments.js";
import { call, taggedTemplate } from "./calls.js";
import { classValue } from "./classes.js";
import { castByDoc } from "./docs.js";
import { functionValue } from "./functions.js";
import { NOTHING, NUMBER, Op, PRIMITIVE, type Register, UNKNOWN } from "./instructions.js";
import { jsx } from "./jsx.js";
import { dynamicImport, importedModule } from "./loads.js";
import { noteMarkup, noteTaggedMarkup } from "./markup-strings.js";
import { noteString, ownExports, readName, readThis } from "./names.js";
import { guardedBy } from "./narrowing.js";
import { isName, nameOf, propertyOf } from "./nodes.js";
import { objectLiteral } from "./objects.js";
import { noteComparison, noteIn } from "./probes.js";
import { annotate, typeOf, useTypeArguments } from "./type-annotations.js";
import type { TypeFacts } from "./types.js";
import type { Walk } from "./walk.js";

const LONGEST_TUPLE = 12;

/** Walks an expression and gives the register of its value. */
export function expression(walk: Walk, node: Sexp): Register {
  const cast = walk.comments.casts.size > 0 ? walk.comments.casts.get(node.start) : undefined;
  if (!cast) return plainExpression(walk, node);
  walk.comments.casts.delete(node.start);
  return castByDoc(walk, cast, plainExpression(walk, node), node);
}

/** Walks an expression whose value is only tested, or is not wanted at all. */
export function evaluate(walk: Walk, node: Sexp): void {
  if (node.type === "logical") return listFrom(node, 1).forEach((operand) => evaluate(walk, operand));
  const loaded = node.type === "await" ? nodeAt(node, 0) : node;
  if (loaded.type === "import-call") return walk.discard(importedModule(walk, loaded));
  const value = expression(walk, node);
  if (node.type === "call" || node.type === "chain-call") walk.discard(value);
}

function plainExpression(walk: Walk, node: Sexp): Register {
  switch (node.type) {
    case "id":
      return readName(walk, textAt(node, 0), node);
    case "member":
    case "chain-member":
      return member(walk, node);
    case "this":
      return readThis(walk);
    case "call":
    case "chain-call":
    case "new":
      return call(walk, node);
    case "str":
      noteString(walk, textAt(node, 0));
      noteMarkup(walk, textAt(node, 0));
      return PRIMITIVE;
    case "num":
    case "bool":
    case "bigint":
      return NUMBER;
    case "null":
    case "jsx-empty":
      return NOTHING;
    case "regexp":
      return PRIMITIVE;
    case "binary":
      return binary(walk, node);
    case "assign":
      return assignment(walk, node);
    case "logical":
      return walk.join([expression(walk, nodeAt(node, 1)), expression(walk, nodeAt(node, 2))], node);
    case "unary":
      return unary(walk, node);
    case "arrow":
    case "function-expr":
      return functionValue(walk, node);
    case "object":
      return objectLiteral(walk, node);
    case "array":
      return arrayLiteral(walk, node);
    case "conditional":
      return conditional(walk, node);
    case "update":
      expression(walk, nodeAt(node, 1));
      assignTo(walk, nodeAt(node, 1), NUMBER);
      return NUMBER;
    default:
      return rareExpression(walk, node);
  }
}

function rareExpression(walk: Walk, node: Sexp): Register {
  switch (node.type) {
    case "template":
      if (node.body.length === 1) noteString(walk, textAt(nodeAt(nodeAt(node, 0), 0), 0));
      noteMarkup(walk, walk.source.text.slice(node.start + 1, node.end - 1));
      for (const part of listFrom(node, 1)) evaluate(walk, part);
      return PRIMITIVE;
    case "tagged":
      noteTaggedMarkup(walk, nodeAt(node, 1));
      return taggedTemplate(walk, node);
    case "spread":
      return walk.derive(Op.Iterate, expression(walk, nodeAt(node, 0)), node);
    case "sequence":
      return listFrom(node, 0).reduce((_, part) => expression(walk, part), NOTHING);
    case "await":
      return awaited(walk, node);
    case "yield":
      return yielded(walk, node);
    case "class-expr":
      return classValue(walk, node);
    case "import-call":
      return dynamicImport(walk, node);
    case "super":
      return superObject(walk, node);
    case "meta":
      return isName(nodeAt(node, 0), "import") ? walk.global("import.meta", node) : newTarget(walk, node);
    case "jsx":
    case "jsx-fragment":
      return jsx(walk, node);
    case "ts-as":
    case "ts-cast":
      return cast(walk, expression(walk, nodeAt(node, 0)), typeOf(walk, nodeAt(node, 1)), node);
    case "flow-cast":
      return cast(walk, expression(walk, nodeAt(node, 0)), typeOf(walk, taggedNode(node, ":type")!), node);
    case "ts-satisfies":
      return satisfies(walk, node);
    case "ts-instantiation":
      useTypeArguments(walk, node);
      return expression(walk, nodeAt(node, 0));
    case "ts-non-null":
    case "jsx-expr":
      return expression(walk, nodeAt(node, 0));
    default:
      for (const child of node.body) if (child instanceof Sexp) walk.reveal(expression(walk, child), "lost", node);
      return UNKNOWN;
  }
}

function conditional(walk: Walk, node: Sexp): Register {
  evaluate(walk, nodeAt(node, 0));
  const consequent = guardedBy(walk, nodeAt(node, 0), () => expression(walk, nodeAt(node, 1)));
  return walk.join([consequent, expression(walk, nodeAt(node, 2))], node);
}

function arrayLiteral(walk: Walk, node: Sexp): Register {
  const nodes = listFrom(node, 0);
  const elements = nodes.map((element) => expression(walk, element));
  const isRegular = nodes.length === node.body.length && nodes.every((element) => element.type !== "spread");
  const isTuple =
    isRegular && nodes.length > 1 && nodes.length <= LONGEST_TUPLE && elements.some((element) => element >= 0);
  if (!isTuple) return walk.list(elements);
  const target = walk.register();
  walk.emit([Op.List, target, elements, true]);
  return target;
}

export function cast(walk: Walk, value: Register, type: TypeFacts, node: Sexp): Register {
  // `as never` passes a value off as anything, and it stays what it is.
  if (type[0] === "any" || (type[0] === "list" ? type[1] : type)[0] === "nothing") return value;
  const target = walk.register();
  annotate(walk, target, type, node);
  walk.copy(target, value, node);
  return target;
}

function satisfies(walk: Walk, node: Sexp): Register {
  const value = expression(walk, nodeAt(node, 0));
  cast(walk, value, typeOf(walk, nodeAt(node, 1)), node);
  return value;
}

/** The value before the dot of `object.name`. */
export function objectOf(walk: Walk, node: Sexp, name: string | undefined): Register {
  const object = nodeAt(node, 0);
  if (object.type !== "id" || (walk.comments.casts.size > 0 && walk.comments.casts.has(object.start))) {
    return expression(walk, object);
  }
  return readName(walk, textAt(object, 0), object, name);
}

export function isModuleExports(walk: Walk, node: Sexp): boolean {
  if (node.type !== "member" || !isName(nodeAt(node, 0), "module")) return false;
  return propertyOf(node) === "exports" && !walk.scope.value("module");
}

function member(walk: Walk, node: Sexp): Register {
  const name = propertyOf(node) ?? constantKey(walk, node);
  if (name === "exports" && isModuleExports(walk, node)) return ownExports(walk, node);
  const object = objectOf(walk, node, name);
  const property = nodeAt(node, 1);
  // A private name belongs to the class around it, whatever the object is.
  if (property.type === "private") return readName(walk, name!, property);
  if (name !== undefined) return walk.read(object, name, property);
  if (property.type === "num") return walk.read(object, String(property.body[0]), property);
  const target = walk.register();
  walk.emit([Op.ReadKey, target, object, expression(walk, property), walk.line(property)]);
  return target;
}

/** The name in `x[KEY]`, where `KEY` is a constant string. */
export function constantKey(walk: Walk, node: Sexp): string | undefined {
  const key = nodeAt(node, 1);
  const text = key.type === "id" ? walk.scope.value(textAt(key, 0))?.text : undefined;
  if (text !== undefined) expression(walk, key);
  return text;
}

function superObject(walk: Walk, node: Sexp): Register {
  const { base, isStatic } = walk.receiver;
  if (base === undefined) return UNKNOWN;
  return isStatic ? base : walk.read(base, "prototype", node);
}

function newTarget(walk: Walk, node: Sexp): Register {
  return walk.read(readThis(walk), "constructor", node);
}

function unary(walk: Walk, node: Sexp): Register {
  const operator = textAt(node, 0);
  if (operator === "delete") assignTo(walk, nodeAt(node, 1), NOTHING);
  else evaluate(walk, nodeAt(node, 1));
  if (operator === "void") return NOTHING;
  return operator === "typeof" ? PRIMITIVE : NUMBER;
}

function binary(walk: Walk, node: Sexp): Register {
  // A long chain of `+` leans left, and a loop keeps it off the stack.
  const chain = [node];
  while (nodeAt(chain.at(-1)!, 1).type === "binary") chain.push(nodeAt(chain.at(-1)!, 1));
  const first = nodeAt(chain.at(-1)!, 1);
  let value = first.type === "private" ? readName(walk, nameOf(first), first) : expression(walk, first);
  for (const step of chain.reverse()) {
    const right = expression(walk, nodeAt(step, 2));
    const operator = textAt(step, 0);
    if (operator === "instanceof") widen(walk, nodeAt(step, 1), right);
    else if (operator === "in") noteIn(walk, nodeAt(step, 1), right);
    else if (operator[0] === "=" || operator[0] === "!") {
      noteComparison(walk, value, nodeAt(step, 2));
      noteComparison(walk, right, nodeAt(step, 1));
    }
    value = operator === "+" ? sum(walk, value, right) : NUMBER;
  }
  return value;
}

export function sum(walk: Walk, left: Register, right: Register): Register {
  if (left === PRIMITIVE || right === PRIMITIVE) return PRIMITIVE;
  if (left === NUMBER && right === NUMBER) return NUMBER;
  const target = walk.register();
  walk.emit([Op.Add, target, left, right]);
  return target;
}

/** After `x instanceof A` the type checker takes `x` for an `A`, even if none ever comes. */
function widen(walk: Walk, subject: Sexp, constructor: Register): void {
  const binding = subject.type === "id" ? walk.scope.value(textAt(subject, 0)) : undefined;
  if (!binding || !walk.typed) return;
  binding.read = walk.join([binding.read, walk.read(constructor, "prototype", subject)], subject);
}

function awaited(walk: Walk, node: Sexp): Register {
  walk.noteEffect();
  const promise = expression(walk, nodeAt(node, 0));
  const value = walk.derive(Op.Await, promise, node);
  walk.imports.noteAlias(value, promise);
  return value;
}

function yielded(walk: Walk, node: Sexp): Register {
  const argument = optionalAt(node, 0);
  const value = argument ? expression(walk, argument) : NOTHING;
  const each = hasTag(node, ":delegate") ? walk.derive(Op.Iterate, value, node) : value;
  if (walk.frame) walk.copy(walk.frame.returned, each, node);
  return UNKNOWN;
}
