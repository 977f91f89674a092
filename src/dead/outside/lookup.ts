// Follows a name through the imports, re-exports and namespaces of declaration files.
import { isBuiltin } from "node:module";
import { readTextIfAny } from "../../project/text.js";
import type { Project } from "../../project/types.js";
import { listFrom } from "../../sexp/parts.js";
import { parse, ParseError } from "../../syntax/parse.js";
import { type Binding, Scope } from "./declarations.js";
import { globalMembers, nodeMembers } from "./platform.js";

/** One of the things that a name stands for; declarations merge. `members` is undefined for what cannot be read. */
export type Meaning =
  | Extract<Binding, { kind: "declaration" }>
  | { readonly kind: "known"; readonly members: ReadonlySet<string> | undefined };

const UNREADABLE: Meaning = { kind: "known", members: undefined };
const WHOLE_MODULE = new Set(["default", "=", "*"]);
/** Aliases that lead in a circle can make a path grow without end. */
const MAX_PATH = 20;

export class Lookup {
  private readonly files = new Map<string, Scope | undefined>();
  private readonly underWay = new Map<object, Set<string>>();

  constructor(private readonly project: Project) {}

  inModule(from: string, specifier: string, path: readonly string[]): Meaning[] {
    const inner = WHOLE_MODULE.has(path[0]!) ? path.slice(1) : path;
    if (isBuiltin(specifier)) return [{ kind: "known", members: nodeMembers(specifier.replace(/^node:/, ""), inner) }];
    const file = this.open(this.project.resolveTypes(from, specifier));
    if (!file) return [UNREADABLE];
    const scope = file.modules.get(specifier) ?? file;
    return this.once(scope, path, () => {
      if (path[0] === "default" && scope.exports.has("default")) return this.exported(scope, path);
      const whole = scope.exports.get("=");
      return whole ? this.follow(whole, inner) : this.exported(scope, inner.length > 0 ? inner : ["default"]);
    });
  }

  inScope(scope: Scope | undefined, path: readonly string[]): Meaning[] {
    if (!scope) return [{ kind: "known", members: globalMembers(path.join(".")) }];
    const bindings = scope.locals.get(path[0]!);
    return bindings ? this.follow(bindings, path.slice(1)) : this.inScope(scope.outer, path);
  }

  private exported(scope: Scope, path: readonly string[]): Meaning[] {
    const [name = "", ...rest] = path;
    const listed = scope.exports.get(name);
    if (listed) return this.follow(listed, rest);
    const local = this.follow(scope.locals.get(name) ?? [], rest);
    if (local.length > 0 || name === "default") return local;
    // A name has one source, so a module that cannot be read does not matter once another has the name.
    for (const specifier of scope.starExports) {
      const found = this.inModule(scope.file, specifier, path);
      if (found.some((meaning) => meaning.kind !== "known" || meaning.members)) return found;
    }
    return [];
  }

  private follow(bindings: readonly Binding[], rest: readonly string[]): Meaning[] {
    return bindings.flatMap((binding): Meaning[] => {
      if (binding.kind === "declaration") return rest.length === 0 ? [binding] : [];
      if (binding.kind === "namespace") return rest.length > 0 ? this.exported(binding.scope, rest) : [];
      const { scope, specifier } = binding;
      const path = [...binding.path, ...rest];
      return this.once(binding, path, () =>
        specifier ? this.inModule(scope.file, specifier, path) : this.inScope(scope, path),
      );
    });
  }

  private once(place: object, path: readonly string[], find: () => Meaning[]): Meaning[] {
    const key = path.join(".");
    const keys = this.underWay.get(place) ?? new Set();
    if (keys.has(key) || path.length > MAX_PATH) return [];
    this.underWay.set(place, keys.add(key));
    const found = find();
    keys.delete(key);
    return found;
  }

  private open(file: string | undefined): Scope | undefined {
    if (file === undefined) return undefined;
    if (!this.files.has(file)) this.files.set(file, readScope(file));
    return this.files.get(file);
  }
}

function readScope(file: string): Scope | undefined {
  const text = readTextIfAny(file);
  try {
    return text === undefined ? undefined : new Scope(file, listFrom(parse(text, file), 0));
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}
