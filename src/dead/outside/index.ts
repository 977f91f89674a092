import type { Project } from "../../project/types.js";
import { MemberReader } from "./member-reader.js";
import { globalMembers } from "./platform.js";

const readers = new WeakMap<Project, MemberReader>();

/**
 * The members, static and inherited ones too, that a class or interface from outside the project declares or calls.
 * Undefined when they cannot all be known. `name` is an export (`default`, `=`, `a.b`), or with no specifier a global.
 */
export function outsideMembers(
  project: Project,
  fromFile: string,
  specifier: string | null,
  name: string,
): ReadonlySet<string> | undefined {
  if (specifier === null) return globalMembers(name);
  if (!readers.has(project)) readers.set(project, new MemberReader(project));
  return readers.get(project)!.membersOf(fromFile, specifier, name.split("."));
}
