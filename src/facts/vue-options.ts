// Vue's Options API puts the members of `methods` and `computed` on the component's `this`.
import type { Sexp } from "../sexp/node.js";
import { listFrom, nodeAt } from "../sexp/parts.js";
import { Op, type Register, UNKNOWN } from "./instructions.js";
import { keyOf, pathOf, stringOf } from "./nodes.js";
import { objectLiteral } from "./objects.js";
import type { Walk } from "./walk.js";

const MERGED = new Set(["methods", "computed"]);
const WRAPPERS = new Set(["defineComponent", "defineNuxtComponent", "extend"]);

/** Walks the options of a `.vue` file's component. Undefined when the node is something else. */
export function vueOptions(walk: Walk, node: Sexp, wrapper?: Sexp): Register | undefined {
  if (node.type !== "object" || walk.depth > 0 || !walk.source.file.endsWith(".vue")) return undefined;
  if (wrapper && !WRAPPERS.has(pathOf(wrapper)?.at(-1) ?? "")) return undefined;
  const owner = /([^/]*?)(\/index)?\.vue$/.exec(walk.source.file)![1]!;
  const self = (walk.componentSelf ??= walk.register());
  walk.copy(self, UNKNOWN, node);

  const groups = listFrom(node, 0).filter(isMergedGroup);
  for (const group of groups) {
    const literal = nodeAt(group, 1);
    walk.owners.set(literal, owner);
    const shape = walk.shapes.length;
    const members = objectLiteral(walk, literal, { self });
    walk.shapes[shape]!.merged = true;
    // A shape without a name is not clouded by computed access on unknown values. Only a mixin's `this` is such a value.
    if (!option(node, "mixins") && !option(node, "extends")) walk.shapes[shape]!.name = null;
    walk.copy(self, members, group);
    // A parent reaches them through a template ref, which is not followed.
    walk.reveal(members, "lost", group);
  }
  readWatched(walk, option(node, "watch"), self);
  return objectLiteral(walk, node, { self }, groups);
}

function option(options: Sexp, name: string): Sexp | undefined {
  const property = listFrom(options, 0).find((each) => each.type === "prop" && keyOf(each) === name);
  return property && nodeAt(property, 1);
}

/** Each key of `watch` is a path from `this`, and a string in place of a handler is the name of a method. */
function readWatched(walk: Walk, watch: Sexp | undefined, self: Register): void {
  for (const watcher of watch?.type === "object" ? listFrom(watch, 0) : []) {
    if (watcher.type === "spread") continue;
    const handler = watcher.type === "prop" ? stringOf(nodeAt(watcher, 1)) : undefined;
    for (const name of [...(keyOf(watcher)?.split(".") ?? []), ...(handler ? [handler] : [])]) {
      walk.emit([Op.Read, walk.register(), self, name, walk.line(watcher)]);
    }
  }
}

function isMergedGroup(property: Sexp): boolean {
  return property.type === "prop" && MERGED.has(keyOf(property) ?? "") && nodeAt(property, 1).type === "object";
}
