// The files that frameworks load by their place.
import { groupBy } from "../collections.js";
import { rootSite, type Site } from "../program/flow/file-state.js";
import type { Value } from "../program/flow/values.js";
import type { LinkedFile } from "../program/program.js";
import { globMatcher } from "../project/glob.js";
import { memoize } from "../project/lazy.js";
import { folderOf, isWithin, nameOf, relativePath } from "../project/posix.js";
import type { Context } from "./context.js";
import type { Conventions } from "./conventions.js";
import type { EntryConvention, Framework } from "./frameworks/framework.js";
import { nameMatcher } from "./frameworks/names.js";

export function loadConventionalFiles(context: Context, conventions: Conventions): void {
  const { project } = context.program;
  const matchersOf = memoize((entry: EntryConvention) => entry.files.map(globMatcher));
  const configuredRootsOf = memoize(({ configs }: Framework) => {
    const isConfig = nameMatcher(configs);
    return configs
      ? [...project.sources, ...project.assets].filter((path) => isConfig(nameOf(path))).map(folderOf)
      : [];
  });
  for (const [pkg, files] of groupBy(context.files, ({ path }) => project.packageOf(path))) {
    const home = pkg?.folder ?? project.root;
    for (const framework of conventions.frameworksOf(pkg).filter(({ entries }) => entries)) {
      const roots = [...new Set([home, ...configuredRootsOf(framework)])];
      for (const file of files) {
        const paths = roots.filter((root) => isWithin(root, file.path)).map((root) => relativePath(root, file.path));
        for (const entry of framework.entries!) {
          if (matchersOf(entry).some((matches) => paths.some(matches))) load(context, file, entry, framework);
        }
      }
    }
  }
}

function load(context: Context, linked: LinkedFile, entry: EntryConvention, framework: Framework): void {
  const { solver } = context.liveness;
  const { symbols, revealer } = solver;
  const names = entry.exports ?? ["*"];
  const isRead = nameMatcher(names);
  const isCommonJs = linked.facts.format === "commonjs";
  if (!isCommonJs && !isRead("default") && !context.program.exportNames(linked).some(isRead)) return;
  const file = solver.file(linked);
  const site = rootSite(`${framework.name} loads it by convention`, file, 1);
  const namespace = symbols.namespace(file, undefined);
  // All that a CommonJS file exports is its default export.
  const takesAll = isCommonJs && isRead("default");
  if (takesAll) revealer.revealValue(namespace.extras, "public", site);
  if (isRead("default")) context.namedByPath.add(linked.path);
  for (const [name, target] of symbols.exportsOf(namespace)) {
    if (takesAll || isRead(name === "=" ? "default" : name)) {
      context.namedByPath.add(linked.path);
      solver.watch(symbols.use(target, site, "both"), (value) => hand(context, value, entry, framework, site));
    } else if (name === "=") {
      solver.watch(
        symbols.cellOf(target, site),
        (value) => value.kind === "object" && revealer.callEach(value, isRead, site),
      );
    }
  }
}

/** The framework has an export. Unless its record says what it calls, it may use all of it. */
function hand(
  { liveness: { solver } }: Context,
  value: Value,
  { members }: EntryConvention,
  { hooks }: Framework,
  site: Site,
): void {
  const { revealer } = solver;
  const instances = value.kind === "object" ? value.shape.instances : undefined;
  const isLimited = value.kind === "object" ? members && instances : (members ?? hooks);
  revealer.revealValue(value, isLimited ? "hooked" : "public", site);
  if (value.kind !== "object" || !instances || !members) return;
  for (const side of [value, solver.heap.object(instances, "exact")])
    revealer.callEach(side, nameMatcher(members), site);
}
