import { InputError } from "../../errors.js";
import { isWithin } from "../../project/posix.js";
import type { Package, Project } from "../../project/types.js";
import type { Framework } from "./framework.js";
import { FRAMEWORKS } from "./index.js";
import { nameMatcher } from "./names.js";

/**
 * Says which records hold for a package: those that are asked for by name, and those of its dependencies and of the
 * packages around it. A plugin's record takes the place of a built-in one of the same name.
 */
export function selectFrameworks(
  project: Project,
  names: readonly string[] = [],
  plugins: readonly Framework[] = [],
): (pkg: Package | undefined) => Framework[] {
  const known = [...new Map([...FRAMEWORKS, ...plugins].map((framework) => [framework.name, framework])).values()];
  const asked = new Set(names.flatMap((name) => frameworksNamed(name, known)));
  const selected = new Map<Package | undefined, Framework[]>();
  const select = (pkg: Package | undefined): Framework[] => {
    const dependencies = project.packages
      .filter((outer) => pkg && isWithin(outer.folder, pkg.folder))
      .flatMap((outer) => [...outer.dependencies]);
    return known.filter((each) => each.always || asked.has(each) || dependencies.some(nameMatcher(each.packages)));
  };
  return (pkg) => selected.get(pkg) ?? selected.set(pkg, select(pkg)).get(pkg)!;
}

/** By the record's name, another name for it, or one of its packages. */
function frameworksNamed(name: string, known: readonly Framework[]): Framework[] {
  const plain = (text: string): string => text.toLowerCase().replace(/\.?js$|[^a-z\d]/g, "");
  const found = known.filter(
    (each) => [each.name, ...(each.aliases ?? [])].map(plain).includes(plain(name)) || nameMatcher(each.packages)(name),
  );
  if (found.length > 0) return found;
  const choices = known.map((framework) => framework.name).join(", ");
  throw new InputError(`there is no framework "${name}". Choose from ${choices}, or describe it in a --plugin file`);
}
