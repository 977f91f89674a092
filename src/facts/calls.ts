import type { Sexp } from "../sexp/node.js";
import { listFrom, nodeAt } from "../sexp/parts.js";
import { isMember } from "../syntax/kinds.js";
import { constantKey, expression, isModuleExports, objectOf } from "./expressions.js";
import { type CallExtras, Op, PRIMITIVE, type Register, UNKNOWN } from "./instructions.js";
import { loadByCall } from "./loads.js";
import { readThis, referenceTo } from "./names.js";
import { bare, isFunction, pathOf, propertyOf, stringOf } from "./nodes.js";
import { noteOwnCheck } from "./probes.js";
import { typeArguments } from "./type-annotations.js";
import type { EffectCall, FunctionFacts } from "./types.js";
import { vueOptions } from "./vue-options.js";
import type { Walk } from "./walk.js";

const PURE_MARK = /[#@]__PURE__\s*\*\/\s*$/;
/** The functions whose meaning turns on a string argument. */
const TAKES_NAME = new Set(["defineProperty", "get", "set", "has", "hasOwn", "getOwnPropertyDescriptor"]);
const MOCKS = new Set(["mock", "doMock", "unmock", "doUnmock", "dontMock", "unstable_mockModule"]);

export function call(walk: Walk, node: Sexp): Register {
  const loaded = loadByCall(walk, node);
  if (loaded !== undefined) return loaded;
  const callee = nodeAt(node, 0);
  const [subject, method] = calleeOf(walk, node, callee);
  const argumentNodes = listFrom(node, 1);
  const firstFunction = walk.functions.length;
  const args = argumentNodes.map((argument) => vueOptions(walk, argument, callee) ?? expression(walk, argument));
  if (method !== null && MOCKS.has(method)) noteMocked(walk, callee, argumentNodes, firstFunction);
  if (method !== null) noteOwnCheck(walk, node, method, subject, args);
  if (walk.pendingEffects()) noteCallEffects(walk, node, callee, walk.functions.slice(firstFunction));
  const extras = extrasOf(walk, node, method, argumentNodes);

  const target = walk.register();
  const op = node.type === "new" || callee.type === "super" ? Op.New : Op.Call;
  const line = walk.line(method === null ? node : nodeAt(callee, 1));
  walk.emit(extras ? [op, target, subject, method, args, line, extras] : [op, target, subject, method, args, line]);
  return returnsThis(callee) ? walk.join([target, readThis(walk)], node) : target;
}

/** `jest.mock("./api")` needs the file and none of its exports, which a `!` before a path says. */
function noteMocked(
  { unit: { strings }, functions }: Walk,
  callee: Sexp,
  [first, factory]: readonly Sexp[],
  firstFunction: number,
): void {
  // A factory that has a parameter is given a way to the original.
  const mayLoad = factory !== undefined && (!isFunction(factory) || functions[firstFunction]!.params.length > 0);
  const path = mayLoad ? undefined : stringOf(first);
  const place = path === undefined ? -1 : strings.lastIndexOf(path);
  if (place >= 0 && /^(jest|vi)$/.test(pathOf(callee)?.[0] ?? "")) strings[place] = `!${path}`;
}

function extrasOf(walk: Walk, node: Sexp, method: string | null, args: readonly Sexp[]): CallExtras | undefined {
  const { baseType } = walk.receiver;
  const typeArgs =
    nodeAt(node, 0).type === "super" && baseType?.[0] === "ref" ? baseType[2] : typeArguments(walk, node);
  const spread = args.findIndex(isSpread);
  const takesName = stringOf(args[1]) !== undefined && method !== null && TAKES_NAME.has(method);
  if (spread < 0 && typeArgs.length === 0 && !takesName) return undefined;
  return {
    spread: spread < 0 ? undefined : spread,
    typeArgs: typeArgs.length > 0 ? typeArgs : undefined,
    strings: takesName ? args.map((argument) => stringOf(argument) ?? null) : undefined,
  };
}

function isSpread(node: Sexp): boolean {
  return node.type === "spread";
}

/** `super.add(x)` may hand back `this`, which is more than the parent's prototype. */
function returnsThis(callee: Sexp): boolean {
  return callee.type === "member" && nodeAt(callee, 0).type === "super";
}

function calleeOf(walk: Walk, node: Sexp, callee: Sexp): [subject: Register, method: string | null] {
  if (callee.type === "super") return [walk.receiver.base ?? UNKNOWN, null];
  const method =
    node.type !== "new" && isMember(callee) ? (propertyOf(callee) ?? constantKey(walk, callee)) : undefined;
  if (method === undefined || nodeAt(callee, 1).type === "private" || isModuleExports(walk, callee)) {
    const firstFunction = walk.functions.length;
    const subject = expression(walk, callee);
    if (isFunction(bare(callee))) walk.pendingEffects()?.include(walk.functions[firstFunction]?.effects ?? true);
    return [subject, null];
  }
  const object = objectOf(walk, callee, method);
  if (method !== "then") walk.imports.noteRead(object, method, callee);
  return [object, method];
}

export function taggedTemplate(walk: Walk, node: Sexp): Register {
  const tag = nodeAt(node, 0);
  const [subject, method] = calleeOf(walk, node, tag);
  const parts = listFrom(nodeAt(node, 1), 1).map((part) => expression(walk, part));
  if (walk.pendingEffects()) noteCallEffects(walk, node, tag, []);
  const target = walk.register();
  const extras = { typeArgs: typeArguments(walk, node) };
  walk.emit([Op.Call, target, subject, method, [PRIMITIVE, ...parts], walk.line(node), extras]);
  return target;
}

function noteCallEffects(walk: Walk, node: Sexp, callee: Sexp, callbacks: readonly FunctionFacts[]): void {
  if (callee.type === "super" || isFunction(bare(callee))) return;
  if (PURE_MARK.test(walk.source.text.slice(Math.max(0, node.start - 24), node.start))) return;
  const method = isMember(callee) ? propertyOf(callee) : undefined;
  const direct = pathOf(callee) !== undefined;
  const reference = referenceTo(walk, direct ? callee : headOfChain(callee));
  if (!reference && method === undefined) return walk.noteEffect();
  const passesName = listFrom(node, 1).some((argument) => argument.type === "id" || isMember(argument));
  const busy = callbacks.some(({ effects }) => effects === true || (effects && effects.calls.length > 0));
  const call: EffectCall = { callee: reference ?? null };
  if (method !== undefined) call.method = method;
  if (!direct) call.chained = true;
  if (busy || (passesName && callbacks.length === 0)) call.busyCallback = true;
  walk.effects!.call(call);
}

/** The `z.string` of `z.string().min(1).max`. */
function headOfChain(node: Sexp): Sexp {
  let head = node;
  while (!pathOf(head) && (isMember(head) || head.type === "call" || head.type === "tagged")) head = nodeAt(head, 0);
  return head;
}
