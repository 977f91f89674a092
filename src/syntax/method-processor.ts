import { Sexp } from "../sexp/node.js";
import { hasTag, nodeAt, optionalAt } from "../sexp/parts.js";
import { Processor, type ProcessorOptions } from "../sexp/processor.js";
import { type Location, locationOf } from "../sexp/walk.js";

export interface Enclosing {
  readonly name: string;
  readonly node: Sexp;
  readonly location: Location | undefined;
}

export interface EnclosingMethod extends Enclosing {
  /** `Cart#total`; `Cart.empty` for a static one; the name alone outside a class. */
  readonly signature: string;
}

const CLASSES = new Set(["class", "class-expr"]);
const METHODS = new Set(["method", "private-method", "object-method", "function"]);
const FUNCTION_VALUES = new Set(["arrow", "function-expr"]);
/** They give their name to the value that is their second part. */
const HOLDERS = new Set(["declarator", "field", "private-field", "prop"]);

/** A processor that knows which class and method the node at hand is in, or is. */
export class MethodProcessor extends Processor {
  constructor(options: ProcessorOptions<MethodProcessor> = {}) {
    // Handlers are only ever called with this very object.
    super(options as ProcessorOptions);
  }

  get currentClass(): Enclosing | undefined {
    return classIn(this.context);
  }

  /** A method, a declared function, or a function that a variable or field holds. A callback is part of its method. */
  get currentMethod(): EnclosingMethod | undefined {
    const { context } = this;
    const index = context.findIndex(
      (node, i) => METHODS.has(node.type) || (FUNCTION_VALUES.has(node.type) && holderOf(context, i)),
    );
    if (index < 0) return undefined;
    const node = METHODS.has(context[index]!.type) ? context[index]! : context[index + 1]!;
    const name = nameOf(node);
    const outside = context.slice(context.indexOf(node) + 1);
    const owner = outside[0]?.type === "members" ? classIn(outside) : undefined;
    const signature = owner ? `${owner.name}${hasTag(node, ":static") ? "." : "#"}${name}` : name;
    return { name, signature, node, location: locationOf(node) };
  }
}

function classIn(context: readonly Sexp[]): Enclosing | undefined {
  const index = context.findIndex((node) => CLASSES.has(node.type));
  const node = context[index];
  if (!node) return undefined;
  return {
    name: nameOf(optionalAt(node, 0) ? node : (holderOf(context, index) ?? node)),
    node,
    location: locationOf(node),
  };
}

function holderOf(context: readonly Sexp[], index: number): Sexp | undefined {
  const parent = context[index + 1];
  return parent && HOLDERS.has(parent.type) ? parent : undefined;
}

function nameOf(node: Sexp): string {
  const key = optionalAt(node, 0);
  if (!key) return "(anonymous)";
  if (key.type === "private") return `#${nodeAt(key, 0).body[0]}`;
  const isLiteral = key.type === "str" || key.type === "num";
  return key.body[0] instanceof Sexp || (hasTag(node, ":computed") && !isLiteral) ? "(computed)" : String(key.body[0]);
}
