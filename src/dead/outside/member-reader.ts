// Gathers the members of a declared class or type, with those of all that it extends.
import type { Project } from "../../project/types.js";
import type { Sexp } from "../../sexp/node.js";
import { hasTag, listFrom, nodeAt, optionalAt, taggedList, taggedNode } from "../../sexp/parts.js";
import { nameOf, pathOf, type Scope } from "./declarations.js";
import { Lookup, type Meaning } from "./lookup.js";

/** These have at most the members of their first argument. */
const UTILITY_TYPES = new Set(["Omit", "Partial", "Pick", "Readonly", "Required"]);

export class MemberReader {
  private readonly lookup: Lookup;

  constructor(project: Project) {
    this.lookup = new Lookup(project);
  }

  membersOf(from: string, specifier: string, path: readonly string[]): ReadonlySet<string> | undefined {
    const gathering = new Gathering(this.lookup);
    return gathering.addAll(this.lookup.inModule(from, specifier, path)) ? gathering.names : undefined;
  }
}

/** Each method says whether all the members could be known. */
class Gathering {
  readonly names = new Set<string>();
  private readonly seen = new Set<Sexp>();

  constructor(private readonly lookup: Lookup) {}

  addAll(meanings: readonly Meaning[]): boolean {
    return meanings.length > 0 && meanings.every((meaning) => this.add(meaning));
  }

  private add(meaning: Meaning): boolean {
    if (meaning.kind === "known") {
      meaning.members?.forEach((name) => this.names.add(name));
      return meaning.members !== undefined;
    }
    const { node, scope } = meaning;
    if (this.seen.has(node)) return true;
    this.seen.add(node);
    const addType = (type: Sexp): boolean => this.addType(type, scope);
    switch (node.type) {
      case "class": {
        const base = optionalAt(node, 1);
        return (
          this.addMembers(nodeAt(node, 2), scope) && (!base || this.addAll(this.lookup.inScope(scope, pathOf(base))))
        );
      }
      case "ts-interface":
        return this.addMembers(nodeAt(node, 1), scope) && taggedList(node, ":extends").every(addType);
      case "ts-alias":
        return addType(nodeAt(node, 1));
      case "declarator":
        return this.addAnnotation(nodeAt(node, 0), scope);
      default:
        return false;
    }
  }

  private addAnnotation(node: Sexp, scope: Scope): boolean {
    const type = taggedNode(node, ":type");
    return type !== undefined && this.addType(type, scope);
  }

  private addType(type: Sexp, scope: Scope): boolean {
    switch (type.type) {
      case "ts-object":
        return this.addMembers(type, scope);
      case "ts-intersection":
      case "ts-union":
      case "ts-parens":
        return listFrom(type, 0).every((part) => this.addType(part, scope));
      case "ts-constructor":
        return this.addAnnotation(type, scope);
      case "ts-import": {
        const qualifier = taggedNode(type, ":qualifier");
        return this.addAll(
          this.lookup.inModule(scope.file, nameOf(nodeAt(type, 0)), qualifier ? pathOf(qualifier) : ["="]),
        );
      }
      case "ts-heritage":
      case "ts-ref":
      case "ts-typeof": {
        const path = pathOf(nodeAt(type, 0));
        const [argument] = taggedList(type, ":type-args");
        if (argument && UTILITY_TYPES.has(path.join("."))) return this.addType(argument, scope);
        return this.addAll(this.lookup.inScope(scope, path));
      }
      default:
        return false;
    }
  }

  private addMembers(body: Sexp, scope: Scope): boolean {
    return listFrom(body, 0).every((member) => {
      if (member.type === "ts-construct") return this.addAnnotation(member, scope);
      if (member.type === "ts-index") return false;
      if (member.type !== "ts-call" && member.type !== "static-block") this.names.add(keyOf(member));
      return true;
    });
  }
}

function keyOf(member: Sexp): string {
  const key = nodeAt(member, 0);
  if (key.type === "private") return `#${nameOf(nodeAt(key, 0))}`;
  if (!hasTag(member, ":computed") || key.type === "str") return nameOf(key);
  const [object, property] = pathOf(key);
  return object === "Symbol" ? `@@${property}` : "[]";
}
