// Templates as users of code.
import { read } from "../program/flow/access.js";
import { Cell } from "../program/flow/cell.js";
import { rootSite, type Site } from "../program/flow/file-state.js";
import type { Shape } from "../program/flow/shape.js";
import type { LinkedFile } from "../program/program.js";
import { folderOf, relativePath, resolvePath } from "../project/posix.js";
import { readTextIfAny } from "../project/text.js";
import { readAngularBinding, readAngularTemplate } from "../syntax/templates/angular.js";
import type { Mention, Template, TemplateReader } from "../syntax/templates/template.js";
import type { Context } from "./context.js";
import { doubtNamedFiles } from "./named-files.js";

export function followTemplates(context: Context, readers: readonly TemplateReader[]): void {
  const owned = new Set(context.files.flatMap(templateFilesOf));
  for (const file of context.files) if (file.facts.template) followComponent(context, file, file.facts.template);
  context.liveness.listeners.push({
    declared: (shape, site) => shape.facts?.templates && followClass(context, shape, site),
  });
  for (const path of context.program.project.assets) {
    const reader = owned.has(path)
      ? undefined
      : readers.find(({ extensions }) => extensions.some((each) => path.endsWith(each)));
    const text = reader && readTextIfAny(path);
    if (text !== undefined) followDetached(context, path, reader!.read(text));
  }
}

function templateFilesOf({ path, facts }: LinkedFile): string[] {
  const templates = facts.shapes.flatMap((shape) => shape.templates ?? []);
  return templates.filter(({ form }) => form === "url").map(({ text }) => resolvePath(folderOf(path), text));
}

/** The markup of a Vue, Svelte or Astro file sees the top-level names of its scripts. */
function followComponent(context: Context, linked: LinkedFile, template: Template): void {
  const { solver } = context.liveness;
  const file = solver.file(linked);
  const { symbols, topLevel, componentSelf, units } = linked.facts;
  const byName = new Map(topLevel.map((index) => [symbols[index]!.name, index]));
  const self = componentSelf === undefined ? solver.unknownCell : solver.cell(file, componentSelf);
  for (const mention of template.mentions) {
    const site: Site = { file, unit: units[0], line: mention.line, reason: "its template uses it" };
    const [first, ...rest] = mention.path;
    const targets = mention.rooted ? solver.symbols.targetsOf(byName.get(first!) ?? first!, file) : [];
    for (const target of targets) follow(context, solver.symbols.use(target, site, "both"), rest, mention, site);
    if (targets.length === 0) follow(context, mention.rooted ? self : solver.unknownCell, mention.path, mention, site);
  }
  // What a component exports are its props, or is for its parent.
  solver.revealer.revealValue(
    solver.symbols.namespace(file, undefined),
    "public",
    rootSite("its component exports it", file, 1),
  );
  followLoose(context, linked.path, template, rootSite("a template names it", file, 1));
}

/** An Angular template sees the members of its component. */
function followClass(context: Context, shape: Shape, declaration: Site): void {
  const { solver } = context.liveness;
  const instance = solver.heap.object(shape, "family");
  const self = solver.constant(instance);
  for (const { text, form, line } of shape.facts!.templates!) {
    const source = form === "url" ? readTextIfAny(resolvePath(folderOf(shape.file.linked.path), text)) : text;
    if (source === undefined || form === "computed") {
      solver.revealer.revealValue(instance, "members", declaration);
      continue;
    }
    const template = form === "binding" ? readAngularBinding(source) : readAngularTemplate(source);
    const site: Site = { ...declaration, line, reason: "its template uses it" };
    for (const mention of template.mentions)
      follow(context, mention.rooted ? self : solver.unknownCell, mention.path, mention, site);
    followLoose(context, shape.file.linked.path, template, site);
  }
}

/** Reads a chain of members. What comes out is printed, called or passed to another component. */
function follow(
  { liveness: { solver } }: Context,
  start: Cell,
  path: readonly string[],
  mention: Mention,
  site: Site,
): void {
  let values = start;
  for (const name of path) {
    const next = new Cell();
    read(solver, values, name, next, site);
    values = next;
  }
  solver.revealer.reveal(values, mention.computed ? "members" : "hooked", site);
  solver.lose(values, site);
}

/** A template that belongs to no code sees the globals, and whatever it is rendered with. */
function followDetached(context: Context, path: string, template: Template): void {
  const reason = `its name occurs in the template ${relativePath(context.cwd, path)}`;
  const site = rootSite(reason);
  for (const name of new Set(template.mentions.flatMap((mention) => mention.path)))
    context.doubts.name(name, reason, site);
  followLoose(context, path, template, site);
}

function followLoose(context: Context, path: string, { strings = [], loads = [] }: Template, site: Site): void {
  for (const text of strings)
    context.doubts.name(text, `a string in ${relativePath(context.cwd, path)} is its name`, site);
  for (const specifier of loads) {
    const resolution = context.program.project.resolve(path, specifier);
    const file = resolution.kind === "file" ? context.program.files.get(resolution.path) : undefined;
    if (!file) doubtNamedFiles(context, path, specifier, site);
    else {
      context.namedByPath.add(file.path);
      context.doubts.exports(file, `${relativePath(context.cwd, path)} loads its file`, site);
    }
  }
}
