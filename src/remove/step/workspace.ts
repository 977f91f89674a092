import { statSync } from "node:fs";
import type { Program } from "../../program/program.js";
import { readTextIfAny } from "../../project/text.js";
import { SourceFile, wordsIn } from "../source/source-file.js";
import { Draft } from "./draft.js";
import { isEmpty } from "./empty-files.js";

/** Trees are large. One that was let go of is made again from the file's text. */
const DRAFTS_KEPT = 40;

/** The project's sources as the steps so far have left them, whether or not those were written. */
export class Workspace {
  /** Undefined for a file that is gone. */
  readonly #texts = new Map<string, string | undefined>();
  /** The most recently used one last. */
  readonly #drafts = new Map<string, Draft>();
  readonly #stamps = new Map<string, string>();
  readonly #emptied = new Set<string>();
  readonly #newWords = new Map<string, string>();

  constructor(private readonly program: Program) {}

  textOf(file: string): string | undefined {
    if (!this.#texts.has(file)) this.#texts.set(file, readTextIfAny(file));
    return this.#texts.get(file);
  }

  /** Throws `ParseError` when somebody has broken the file since the analysis. */
  draftOf(file: string): Draft | undefined {
    const text = this.textOf(file);
    if (text === undefined) return undefined;
    const draft = this.#drafts.get(file) ?? new Draft(new SourceFile(file, text));
    this.#keep(file, draft);
    return draft;
  }

  /** Whether a step has left it with nothing but imports, and could not delete it yet. */
  wasEmptied(file: string): boolean {
    return this.#emptied.has(file);
  }

  /** With no new state, the file is deleted. */
  update(file: string, state: { readonly text: string; readonly draft: Draft } | undefined): void {
    this.#texts.set(file, state?.text);
    if (state && isEmpty(state.draft)) this.#emptied.add(file);
    else this.#emptied.delete(file);
    this.#stamps.delete(file);
    this.#drafts.delete(file);
    if (state) this.#keep(file, state.draft);
  }

  /** Takes in what a hook or a person has done to the files. The first call notes how they stand. */
  refresh(): void {
    for (const file of this.program.files.keys()) {
      const stats = statSync(file, { throwIfNoEntry: false });
      const stamp = `${stats?.ino} ${stats?.size} ${stats?.ctimeMs}`;
      if (this.#stamps.get(file) === stamp) continue;
      this.#stamps.set(file, stamp);
      const [known, text] = [this.#texts.get(file), readTextIfAny(file)];
      if (text === known) continue;
      if (this.#texts.has(file)) for (const word of addedWords(known ?? "", text ?? "")) this.#newWords.set(word, file);
      this.#texts.set(file, text);
      this.#drafts.delete(file);
    }
  }

  /** A file that has come to hold this name more often than the analysis saw. */
  newlyMentionedIn(name: string): string | undefined {
    return this.#newWords.get(name.replace(/^#/, ""));
  }

  #keep(file: string, draft: Draft): void {
    this.#drafts.delete(file);
    this.#drafts.set(file, draft);
    if (this.#drafts.size > DRAFTS_KEPT) this.#drafts.delete(this.#drafts.keys().next().value!);
  }
}

function addedWords(before: string, after: string): string[] {
  const counts = new Map<string, number>();
  for (const word of wordsIn(after)) counts.set(word, (counts.get(word) ?? 0) + 1);
  for (const word of wordsIn(before)) counts.set(word, (counts.get(word) ?? 0) - 1);
  return [...counts].filter(([, count]) => count > 0).map(([word]) => word);
}
