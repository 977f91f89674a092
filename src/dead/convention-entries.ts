import { rootSite } from "../program/flow/file-state.js";
import type { LinkedFile } from "../program/program.js";
import { pathMatcher } from "../project/paths.js";
import type { Context } from "./context.js";
import type { Conventions } from "./conventions.js";
import type { EntryConvention, Framework } from "./frameworks/framework.js";
import { nameMatcher } from "./frameworks/names.js";

/** The files that frameworks load by their place. */
export function loadConventionalFiles(context: Context, conventions: Conventions): void {
  const { project } = context.program;
  for (const pkg of project.packages.some(({ folder }) => folder === project.root)
    ? project.packages
    : [undefined, ...project.packages]) {
    const own = context.files.filter(({ path }) => project.packageOf(path) === pkg);
    for (const framework of own.length > 0 ? conventions.frameworksOf(pkg) : []) {
      for (const entry of framework.entries ?? []) {
        const matches = pathMatcher(entry.files, pkg?.folder ?? project.root);
        for (const file of own) if (matches(file.path)) load(context, file, entry, framework);
      }
    }
  }
}

function load(context: Context, linked: LinkedFile, entry: EntryConvention, framework: Framework): void {
  const { solver } = context.liveness;
  const { symbols, revealer } = solver;
  const file = solver.file(linked);
  const site = rootSite(`${framework.name} loads it by convention`, file, 1);
  const namespace = symbols.namespace(file, undefined);
  const isRead = nameMatcher(entry.exports ?? ["*"]);
  context.namedByPath.add(linked.path);
  revealer.revealValue(namespace.extras, "public", site);
  for (const [name, target] of symbols.exportsOf(namespace)) {
    if (!isRead(name === "=" ? "default" : name) && !(linked.facts.format === "commonjs" && isRead("default")))
      continue;
    solver.watch(symbols.use(target, site, "both"), (value) => {
      const instances = value.kind === "object" ? value.shape.instances : undefined;
      if (value.kind !== "object" || !instances || !entry.members) {
        return revealer.revealValue(value, value.kind === "object" ? "public" : "hooked", site);
      }
      revealer.revealValue(value, "hooked", site);
      for (const side of [value, solver.heap.object(instances, "exact")])
        revealer.callEach(side, nameMatcher(entry.members), site);
    });
  }
}
