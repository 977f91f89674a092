// A `deny` or `allow` list, and what it covers.
import { isBuiltin } from "node:module";
import { closest } from "../did-you-mean.js";
import type { CompileContext } from "../rules/rule.js";
import type { Word } from "../spec/yaml.js";
import type { Access } from "./accesses.js";
import { CALL, type Path, pathOfBuiltin, spellingsOf, startsWith } from "./paths.js";
import { PROFILES } from "./profiles.js";

interface Privilege {
  readonly path: Path;
  readonly mode: Access["mode"] | undefined;
  /** The profile that it is part of. */
  readonly profile: string | undefined;
  /** What that profile takes out. */
  readonly but: readonly Path[];
}

const ENTRY = /^(!)?\s*(?:(read|write)\s+)?(\S+)$/;
const NAME = /^(node:[\w/]+|[\p{ID_Continue}$/]+\*?)(\.([\p{ID_Continue}$]+\*?|\*))*(\(\))?$/u;

export class PrivilegeList {
  private readonly included: Privilege[] = [];
  private readonly excluded: Privilege[] = [];

  constructor(entries: readonly Word[], context: CompileContext) {
    for (const { text, at } of entries) {
      const [, negated, mode, name = ""] = ENTRY.exec(text) ?? [];
      const fault = findFault(name, text, context);
      if (fault) context.faults.add(at, fault);
      else (negated ? this.excluded : this.included).push(...privilegesNamed(name, mode as Privilege["mode"]));
    }
  }

  /** The privilege that an access falls under, and the spelling in which it does. */
  find({ path, mode }: Access): { path: Path; depth: number; profile: string | undefined } | undefined {
    const spellings = spellingsOf(path);
    const covers = (privilege: Privilege, spelling: Path): boolean =>
      (privilege.mode ?? mode) === mode &&
      startsWith(spelling, privilege.path) &&
      !privilege.but.some((exception) => startsWith(spelling, exception));
    if (this.excluded.some((privilege) => spellings.some((spelling) => covers(privilege, spelling)))) return undefined;
    for (const spelling of spellings.toReversed()) {
      const privilege = this.included.find((candidate) => covers(candidate, spelling));
      if (privilege) return { path: spelling, depth: privilege.path.length, profile: privilege.profile };
    }
    return undefined;
  }
}

function findFault(name: string, entry: string, { names }: CompileContext): string | undefined {
  if (PROFILES.has(name)) return undefined;
  if (!NAME.test(name)) {
    return `\`${entry}\` is no privilege; write a profile (${[...PROFILES.keys()].join(", ")}), a global or a member, as in \`Date.now\` or \`write process.env\``;
  }
  if (isKnownGlobal(name) || isBuiltin(name)) return undefined;
  const remedy = `for a global of that name, write \`globalThis.${name}\``;
  if (names.has(name))
    return `\`${name}\` is a module, which \`forbidden\` or "must not depend on" rules out; ${remedy}`;
  const profile = closest(name, PROFILES.keys());
  return profile && `no profile \`${name}\`; did you mean \`${profile}\`? If not, ${remedy}`;
}

function isKnownGlobal(name: string): boolean {
  return ["console", "crypto"].includes(name) || [...PROFILES.values()].some((names) => names.includes(name));
}

function privilegesNamed(name: string, mode: Privilege["mode"]): Privilege[] {
  const profile = PROFILES.has(name) ? name : undefined;
  const names = PROFILES.get(name) ?? [name];
  const but = names.filter((entry) => entry.startsWith("!")).flatMap((entry) => pathsNamed(entry.slice(1)));
  // To be `pure`, code leaves the built-ins as they are.
  const profileMode = name === "pure" ? "read" : undefined;
  return names
    .filter((entry) => !entry.startsWith("!"))
    .flatMap(pathsNamed)
    .map((path) => ({ path, mode: mode ?? profileMode, profile, but }));
}

/** `crypto` is a global and a module, and `fs` needs no `node:`. */
function pathsNamed(name: string): Path[] {
  const [root = "", ...members] = name.replace(/\(\)$/, `.${CALL}`).split(".");
  const asModule = [...pathOfBuiltin(root.replace(/^node:/, "")), ...members];
  const asGlobal = [root, ...members];
  const paths = root.startsWith("node:") ? [asModule] : isBuiltin(root) ? [asGlobal, asModule] : [asGlobal];
  return paths.map((path) => spellingsOf(path).at(-1)!);
}
