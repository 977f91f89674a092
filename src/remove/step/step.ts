// Works out all the edits of one step: the definitions themselves, and what their going leaves without a purpose.
import type { Suspect } from "../../dead/analysis.js";
import { relativePath } from "../../project/posix.js";
import { ParseError } from "../../syntax/parse.js";
import { Refusal } from "../refusal.js";
import { PASSES_ALL_ON, WHOLE } from "../source/links.js";
import type { FileChange } from "../write.js";
import type { Context } from "./context.js";
import { locate, removePiece } from "./definitions.js";
import { loadsOfEmptyFile, printAsModule } from "./empty-files.js";
import * as exported from "./exports.js";
import type { FileEdit } from "./file-edit.js";
import { filesBehind } from "./importers.js";
import { cutLoad, settleLoads } from "./loads.js";
import { removeOrphans } from "./orphans.js";

export interface PreparedStep {
  readonly changes: readonly FileChange[];
  /** Whether another analysis may find more once the step is made. */
  readonly mayUncoverMore: boolean;
  /** Makes the changes the ground for the next step. */
  accept(): void;
}

/** Changes nothing. Throws `Refusal`. */
export function prepareStep(suspects: readonly Suspect[], context: Context): PreparedStep {
  try {
    return new Step(context).prepare(suspects);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    throw new Refusal(`${relativePath(context.cwd, error.file)} does not parse (line ${error.line}: ${error.reason})`);
  }
}

class Step {
  readonly #edits = new Map<string, FileEdit>();
  readonly #unsettled = new Set<FileEdit>();
  readonly #deleted = new Set<string>();
  readonly #toldOf = new Set<string>();

  constructor(private readonly context: Context) {}

  prepare(suspects: readonly Suspect[]): PreparedStep {
    const { cwd, workspace, removed } = this.context;
    this.#cutDefinitions(suspects);
    for (const edit of this.#unsettled) this.#settleNames(edit);
    for (const edit of this.#changed()) exported.refuseDanglingMentions(edit, relativePath(cwd, edit.file));
    this.#deleteEmptyFiles(this.#settleLoads());

    const edits = [...this.#edits.values()].filter(({ file, draft }) => draft.version > 0 || this.#deleted.has(file));
    const results = edits.map((edit) => ({
      ...edit,
      before: workspace.textOf(edit.file)!,
      after: this.#deleted.has(edit.file) ? null : printAsModule(edit, this.context),
    }));
    return {
      changes: results.flatMap(({ file, before, after }) => (before === after ? [] : { file, before, after })),
      mayUncoverMore: edits.some(({ lostLocals }) => lostLocals) || suspects.some(({ hasEffects }) => hasEffects),
      accept() {
        for (const { file, after, draft } of results)
          workspace.update(file, after === null ? undefined : { text: after, draft });
        for (const { definition } of suspects) removed.add(definition);
      },
    };
  }

  #cutDefinitions(suspects: readonly Suspect[]): void {
    const { cwd, workspace, removed } = this.context;
    const located = suspects.map((suspect) => {
      const { definition } = suspect;
      const mentionedIn = workspace.newlyMentionedIn(definition.facts.name);
      if (mentionedIn) throw new Refusal(`${relativePath(cwd, mentionedIn)} has come to mention it since the analysis`);
      const edit = this.#open(definition.file.path);
      if (!edit) throw new Refusal("its file has gone since the analysis");
      return { suspect, edit, nodes: locate(edit.draft, definition, removed) };
    });
    for (const { suspect, edit, nodes } of located) {
      for (const node of nodes) removePiece(edit.draft, node, suspect);
      this.#unsettled.add(edit);
    }
  }

  #settleNames(edit: FileEdit): void {
    this.#unsettled.delete(edit);
    for (let version = -1; version !== edit.draft.version;) {
      version = edit.draft.version;
      exported.dropEmptyNamespaces(edit);
      exported.dropExportsOfGoneNames(edit);
      removeOrphans(edit);
    }
    for (const loss of exported.lossesOf(edit)) this.#tellImporters(edit.file, loss);
  }

  #tellImporters(file: string, loss: exported.Loss): void {
    const key = `${loss.left} ${loss.name} ${file}`;
    if (this.#toldOf.has(key)) return;
    this.#toldOf.add(key);
    const isUnnamed = loss.name === "default" || loss.name === WHOLE;
    for (const { file: importer, specifiers } of this.context.importersOf(file)) {
      // Most importers of a barrel take other names, and are not worth parsing.
      const text = this.context.workspace.textOf(importer.path);
      if (!text || !(isUnnamed || text.includes(loss.name) || PASSES_ALL_ON.test(text))) continue;
      const edit = this.#open(importer.path)!;
      const { draft } = edit;
      const { version } = draft;
      for (const load of draft.source.links.loads) {
        if (!specifiers.has(load.specifier) || draft.isGone(load.node)) continue;
        if (exported.followLoss(draft, load, loss)) this.#tellImporters(importer.path, loss);
      }
      if (draft.version !== version) this.#unsettled.add(edit);
    }
  }

  /** Returns the files that may be free to go now. */
  #settleLoads(): Set<string> {
    const candidates = new Set<string>();
    for (const edit of this.#changed()) {
      candidates.add(edit.file);
      const hasDropped = settleLoads(edit, this.context.order);
      for (const file of hasDropped ? this.#emptiedImportsOf(edit.file) : []) candidates.add(file);
    }
    return candidates;
  }

  #deleteEmptyFiles(candidates: Set<string>): void {
    for (const file of candidates) {
      candidates.delete(file);
      const edit = this.#open(file);
      const loads = edit && loadsOfEmptyFile(edit, this.context, (other) => this.#open(other));
      if (!loads) continue;
      this.#deleted.add(file);
      for (const [importer, load] of loads) {
        cutLoad(importer.draft, load);
        candidates.add(importer.file);
      }
      for (const imported of this.#emptiedImportsOf(file)) candidates.add(imported);
    }
  }

  /** An earlier step may have emptied one of them, and left it for this file's sake. */
  #emptiedImportsOf(path: string): string[] {
    const { analysis, workspace } = this.context;
    const file = analysis.program.files.get(path)!;
    const imported = file.facts.imports.flatMap((_, index) => filesBehind(file, index));
    return imported.filter((each) => workspace.wasEmptied(each) || this.#edits.get(each)?.draft.version);
  }

  #changed(): FileEdit[] {
    return [...this.#edits.values()].filter(({ draft }) => draft.version > 0);
  }

  #open(file: string): FileEdit | undefined {
    if (this.#deleted.has(file)) return undefined;
    const { workspace, analysis } = this.context;
    const base = this.#edits.has(file) ? undefined : workspace.draftOf(file);
    if (base) {
      const options = analysis.program.project.compilerOptionsOf(file);
      this.#edits.set(file, { file, base, draft: base.copy(), options, lostLocals: false });
    }
    return this.#edits.get(file);
  }
}
