import path from "node:path";
import { openProject } from "../../src/project/open.js";
import { makeProject } from "../support/project.js";

/** Opens a project of these files. An object stands for its JSON, and answers are given with relative paths. */
export function projectOf(files, options = {}) {
  const folder = makeProject(
    Object.fromEntries(
      Object.entries(files).map(([name, content]) => [
        name,
        typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content),
      ]),
    ),
  );
  const absolute = (name) => path.join(folder, name);
  const relative = (file) => path.relative(folder, file);
  const project = openProject({ root: absolute(options.root ?? ".") });
  const describe = (resolution) => {
    if (resolution.kind === "unresolved") return "unresolved";
    if (resolution.kind === "package") return `${resolution.builtin ? "builtin" : "package"} ${resolution.name}`;
    return [resolution.path, ...(resolution.alternatives ?? [])].map(relative).join(" or ");
  };
  return {
    folder,
    project,
    absolute,
    relative,
    sources: project.sources.map(relative),
    resolveAll: (from, specifiers) =>
      Object.fromEntries(specifiers.map((each) => [each, describe(project.resolve(absolute(from), each))])),
    entries: (name = ".") => {
      const { files, untraced } = project.entriesOf(project.packageOf(absolute(`${name}/any.js`)));
      return { files: files.map(relative), untraced };
    },
  };
}

/** Empty files of these names. */
export function empty(names) {
  return Object.fromEntries(
    names
      .split(/\s+/)
      .filter(Boolean)
      .map((name) => [name, ""]),
  );
}
