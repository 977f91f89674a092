import type { DeadCodeAnalysis } from "../../dead/analysis.js";
import type { Definition } from "../../program/program.js";
import { type Importer, importersByFile } from "./importers.js";
import { LoadOrder } from "./load-order.js";
import { usesAtOnce } from "./loads.js";
import { Workspace } from "./workspace.js";

/** What all the steps that follow from one analysis share. */
export interface Context {
  readonly cwd: string;
  readonly analysis: DeadCodeAnalysis;
  readonly workspace: Workspace;
  readonly order: LoadOrder;
  /** By the steps so far. */
  readonly removed: Set<Definition>;
  importersOf(file: string): Iterable<Importer>;
  isInPaths(file: string): boolean;
}

export function makeContext(analysis: DeadCodeAnalysis, cwd: string, isInPaths: Context["isInPaths"]): Context {
  const workspace = new Workspace(analysis.program);
  const importers = importersByFile(analysis.program);
  const order = new LoadOrder(analysis, (file, specifiers) => {
    const draft = workspace.draftOf(file);
    return draft !== undefined && usesAtOnce(draft, specifiers);
  });
  const importersOf = (file: string): Iterable<Importer> => importers.get(file)?.values() ?? [];
  return { cwd, analysis, workspace, order, removed: new Set(), importersOf, isInPaths };
}
