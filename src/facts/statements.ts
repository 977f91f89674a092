import { Sexp } from "../sexp/node.js";
import { hasTag, listFrom, nodeAt, optionalAt, textAt } from "../sexp/parts.js";
import { assignTo, bind, bindTyped, declaredType } from "./assignments.js";
import { classValue } from "./classes.js";
import { type Doc, docBefore } from "./docs.js";
import { enumValue } from "./enums.js";
import { cast, evaluate, expression } from "./expressions.js";
import { declareLocal } from "./factories.js";
import { functionValue, returnValue, walkFunction } from "./functions.js";
import { declaresName, hoistBlock } from "./hoisting.js";
import { NOTHING, Op, PRIMITIVE, type Register, UNKNOWN } from "./instructions.js";
import { moduleStatement } from "./modules.js";
import { namespace } from "./namespaces.js";
import { guardedBy } from "./narrowing.js";
import { bare, isFunction, literalOf, nameOf, namesInPattern } from "./nodes.js";
import { heldObject } from "./objects.js";
import { noteComparison } from "./probes.js";
import { flowType } from "./type-annotations.js";
import { typeDeclaration } from "./type-declarations.js";
import type { Walk } from "./walk.js";

export function statement(walk: Walk, node: Sexp): void {
  switch (node.type) {
    case "expr":
      return expressionStatement(walk, node);
    case "var":
      return variables(walk, node);
    case "if":
      evaluate(walk, nodeAt(node, 0));
      guardedBy(walk, nodeAt(node, 0), () => statement(walk, nodeAt(node, 1)));
      if (node.body[2]) statement(walk, nodeAt(node, 2));
      return;
    case "return":
      if (node.body[0]) returnValue(walk, nodeAt(node, 0));
      return;
    case "block":
    case "static-block":
      return block(walk, listFrom(node, 0));
    case "for":
    case "for-in":
    case "for-of":
      return loop(walk, node);
    case "break":
    case "continue":
    case "empty":
    case "directive":
    case "debugger":
      return;
    case "switch":
      return switchStatement(walk, node);
    case "while":
      expression(walk, nodeAt(node, 0));
      return statement(walk, nodeAt(node, 1));
    case "do-while":
      statement(walk, nodeAt(node, 0));
      expression(walk, nodeAt(node, 1));
      return;
    case "throw":
      walk.noteEffect();
      return letGo(walk, nodeAt(node, 0), "data");
    case "try":
      return listFrom(node, 0).forEach((part) => statement(walk, part));
    case "catch":
      return catchClause(walk, node);
    case "label":
      return statement(walk, nodeAt(node, 1));
    case "with":
      letGo(walk, nodeAt(node, 0), "members");
      return statement(walk, nodeAt(node, 1));
    default:
      return declaration(walk, node);
  }
}

export function declaration(walk: Walk, node: Sexp, doc?: Doc): void {
  switch (node.type) {
    case "function":
    case "ts-declare-function":
      return declareLocal(walk, nameOf(nodeAt(node, 0)), node, () => {
        const { register } = walk.scope.value(nameOf(nodeAt(node, 0))) ?? walk.declare(nameOf(nodeAt(node, 0)));
        walk.copy(register, walk.function(walkFunction(walk, node, { doc })), node);
      });
    case "class":
    case "ts-enum": {
      const value = node.type === "class" ? classValue(walk, node) : enumValue(walk, node);
      return walk.copy(walk.scope.value(nameOf(nodeAt(node, 0)))?.register ?? NOTHING, value, node);
    }
    case "ts-interface":
    case "ts-alias":
      return typeDeclaration(walk, node);
    case "ts-namespace":
      return namespace(walk, node);
    default:
      if (node.type.startsWith("flow-")) flowType(walk, node);
      else moduleStatement(walk, node, walk.exports);
  }
}

function expressionStatement(walk: Walk, node: Sexp): void {
  const inner = nodeAt(node, 0);
  const doc = inner.type === "call" ? undefined : docBefore(walk, node.start);
  if (!doc || inner.type !== "assign" || inner.body[0] !== "=") return evaluate(walk, inner);
  const value = documentedValue(walk, nodeAt(inner, 2), doc);
  const type = doc.typeOf("type");
  assignTo(walk, nodeAt(inner, 1), type ? cast(walk, value, type, inner) : value);
}

/** A doc comment before a name describes the function or class that the name is given. */
export function documentedValue(walk: Walk, node: Sexp, doc: Doc | undefined): Register {
  if (doc && isFunction(node)) return functionValue(walk, node, { doc });
  return doc && node.type === "class-expr" ? classValue(walk, node, { doc }) : expression(walk, node);
}

function letGo(walk: Walk, node: Sexp, reach: "data" | "members"): void {
  const value = expression(walk, node);
  walk.reveal(value, reach, node);
  walk.reveal(value, "lost", node);
}

function block(walk: Walk, statements: readonly Sexp[]): void {
  const hasScope = statements.some(declaresName);
  if (hasScope) {
    walk.enterScope();
    hoistBlock(walk, statements, false);
  }
  for (const each of statements) statement(walk, each);
  if (hasScope) walk.leaveScope();
}

function switchStatement(walk: Walk, node: Sexp): void {
  const subject = expression(walk, nodeAt(node, 0));
  const cases = listFrom(node, 1);
  for (const each of cases) {
    if (!each.body[0]) continue;
    expression(walk, nodeAt(each, 0));
    noteComparison(walk, subject, nodeAt(each, 0));
  }
  block(
    walk,
    cases.flatMap((each) => listFrom(each, 1)),
  );
}

function variables(walk: Walk, node: Sexp): void {
  const kind = textAt(node, 0);
  const doc = docBefore(walk, node.start);
  for (const declarator of listFrom(node, 1)) {
    const pattern = nodeAt(declarator, 0);
    const work = (): void => variable(walk, declarator, kind === "const", doc, hasTag(node, ":declare"));
    if (pattern.type === "id") declareLocal(walk, textAt(pattern, 0), declarator, work);
    else work();
  }
  if (kind.includes("using")) walk.noteEffect();
}

export function variable(walk: Walk, node: Sexp, isConstant: boolean, doc: Doc | undefined, ambient: boolean): void {
  const pattern = nodeAt(node, 0);
  const initial = optionalAt(node, 1);
  const factory = walk.frame?.factory;
  const isReturned = initial && factory?.returnedNames.has(textAt(pattern, 0)) && literalOf(initial);
  let value = ambient ? UNKNOWN : NOTHING;
  if (isReturned) value = heldObject(walk, initial, factory!.name);
  else if (initial) value = documentedValue(walk, initial, doc);
  bindTyped(walk, pattern, value, isConstant, declaredType(walk, pattern) ?? doc?.typeOf("type"));
}

function loop(walk: Walk, node: Sexp): void {
  const head = optionalAt(node, 0);
  walk.enterScope();
  if (head?.type === "var") hoistBlock(walk, [head], false);
  if (node.type === "for") {
    for (const part of node.body.slice(0, 3)) {
      if (part instanceof Sexp && part.type === "var") statement(walk, part);
      else if (part instanceof Sexp) expression(walk, part);
    }
  } else {
    const item = loopItem(walk, node);
    if (head!.type === "var") bind(walk, nodeAt(nodeAt(head!, 1), 0), item, head!.body[0] === "const");
    else assignTo(walk, bare(head!), item);
  }
  statement(walk, nodeAt(node, node.type === "for" ? 3 : 2));
  walk.leaveScope();
}

function loopItem(walk: Walk, node: Sexp): Register {
  const subject = expression(walk, nodeAt(node, 1));
  if (node.type === "for-in") {
    walk.reveal(subject, "keys", node);
    return PRIMITIVE;
  }
  const item = walk.derive(Op.Iterate, subject, node);
  return hasTag(node, ":await") ? walk.derive(Op.Await, item, node) : item;
}

function catchClause(walk: Walk, node: Sexp): void {
  const pattern = optionalAt(node, 0);
  walk.enterScope();
  if (pattern) {
    for (const name of namesInPattern(pattern)) walk.declare(name);
    declaredType(walk, pattern);
    bind(walk, pattern, UNKNOWN, false);
  }
  statement(walk, nodeAt(node, 1));
  walk.leaveScope();
}
