import { loadFacts } from "../project/load-facts.js";
import type { LoadOptions, Project } from "../project/types.js";
import { link } from "./link.js";
import type { Program } from "./program.js";

/** Reads every source of a project and resolves its imports. */
export async function loadProgram(project: Project, options: LoadOptions = {}): Promise<Program> {
  const { facts, skipped } = await loadFacts(project, options);
  return link(project, facts, skipped);
}
