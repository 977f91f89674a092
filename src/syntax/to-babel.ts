// A Sexp to Babel's tree, by the node table.
import { type Child, Sexp } from "../sexp/node.js";
import { isTag } from "../sexp/parts.js";
import { toText } from "../sexp/text.js";
import { type Layout, layoutOfType, type Part } from "./layout.js";

/** A tree does not have the layout that its types call for. */
export class EmitError extends Error {
  override readonly name: string = "EmitError";
}

export interface BuiltNode {
  type: string;
  [field: string]: unknown;
}

/** Called for each node, the outer first. `build` gives the node as the table has it. */
export type Refine = (node: Sexp, build: () => BuiltNode) => BuiltNode;

/** The node that a tag stands in place of, without the `TS` that TypeScript's has before it. */
const WRAPPER_OF_TAG = new Map([
  [":type", "TypeAnnotation"],
  [":type-params", "TypeParameterDeclaration"],
  [":type-args", "TypeParameterInstantiation"],
  [":flow-args", "TypeParameterInstantiation"],
]);

export function toBabel(tree: Sexp, refine: Refine): BuiltNode {
  const convert = (child: Child): unknown => (child instanceof Sexp ? refine(child, () => build(child)) : child);

  const build = (node: Sexp): BuiltNode => {
    const layout = layoutOfType(node.type) ?? refuse(node, `there is no node type \`${node.type}\``);
    const built: BuiltNode = { type: layout.babelType };
    const body = node.body.filter((child) => !isTag(child));
    checkShape(node, layout, body);
    let index = 0;
    for (const part of layout.parts) {
      if (part.form === "fixed") put(built, part.field, convert(body[index++]!));
      else if (part.form === "fixed-list") built[part.field] = listIn(node, body[index++]!, part).map(convert);
      else if (part.form === "list") built[part.field] = itemsOf(body.slice(index), part).map(convert);
      else put(built, part.field, valueOfTag(node, part));
    }
    return built;
  };

  const valueOfTag = (node: Sexp, part: Part): unknown => {
    const tag = node.body.find((child): child is Sexp => isTag(child) && child.type === part.name);
    if (!tag) return part.usual;
    const content = tag.body.map(convert);
    const wrapper = WRAPPER_OF_TAG.get(part.name);
    if (!wrapper) return part.form === "tag-list" ? content : content.length === 0 || content[0];
    const typescript = tag.body[0] instanceof Sexp && tag.body[0].type.startsWith("ts-");
    return { type: typescript ? `TS${wrapper}` : wrapper, typeAnnotation: content[0], params: content };
  };

  return convert(tree) as BuiltNode;
}

function checkShape(node: Sexp, { parts }: Layout, body: readonly Child[]): void {
  const fixed = parts.filter(({ form }) => form === "fixed" || form === "fixed-list");
  const hasList = parts.some(({ form }) => form === "list");
  if (body.length < fixed.length || (body.length > fixed.length && !hasList)) {
    const names = parts.filter(({ form }) => !form.startsWith("tag")).map(({ field }) => field);
    refuse(node, `\`${node.type}\` takes ${names.join(", ") || "no parts"}, with null for one that is absent`);
  }
  const stray = node.body.find((child) => isTag(child) && !parts.some(({ name }) => name === child.type));
  if (stray) refuse(node, `\`${node.type}\` has no tag \`${(stray as Sexp).type}\``);
}

function listIn(node: Sexp, holder: Child, { name }: Part): readonly Child[] {
  return holder instanceof Sexp && holder.type === name ? holder.body : refuse(node, `expected \`(${name} …)\``);
}

/** Babel keeps a block's directives apart from its statements. */
function itemsOf(items: Child[], { field }: Part): Child[] {
  return items.filter((item) => (item instanceof Sexp && item.type === "directive") === (field === "directives"));
}

function put(built: BuiltNode, path: string, value: unknown): void {
  const [field, inner] = path.split(".") as [string, string?];
  built[field] = inner ? { [inner]: value } : value;
}

function refuse(node: Sexp, reason: string): never {
  const text = toText(node);
  throw new EmitError(`${reason}: ${text.length > 80 ? `${text.slice(0, 79)}…` : text}`);
}
