import { compareText } from "../../collections.js";
import type { DeadCodeAnalysis } from "../../dead/analysis.js";
import type { Finding } from "../../dead/finding.js";
import { relativePath } from "../../project/posix.js";
import { diffOf } from "../diff.js";
import type { KeptFinding, RemovalReport } from "../types.js";
import type { FileChange } from "../write.js";

/** What a run has done so far, over all its analyses. */
export class Ledger {
  readonly removed: Finding[] = [];
  readonly warnings = new Set<string>();
  #kept: KeptFinding[] = [];
  #skipped: RemovalReport["skipped"] = [];
  /** Each from the file's first text to its latest. */
  readonly #changes = new Map<string, FileChange>();
  readonly #verdicts = new Map<string, Pick<KeptFinding, "reason" | "whitelist">>();

  constructor(
    private readonly cwd: string,
    private readonly written: boolean,
  ) {}

  /** A new analysis reports again all that is left. */
  begin({ report, warnings }: DeadCodeAnalysis): void {
    this.#kept = [];
    this.#skipped = report.skipped;
    // Later ones would be of our own making, such as a whitelist line whose definition has gone with its owner.
    if (this.removed.length === 0) for (const warning of warnings) this.warnings.add(warning);
  }

  get files(): string[] {
    return [...this.#changes.keys()];
  }

  record(findings: readonly Finding[], changes: readonly FileChange[]): void {
    this.removed.push(...findings);
    for (const change of changes) {
      this.#changes.set(change.file, { ...change, before: this.#changes.get(change.file)?.before ?? change.before });
    }
  }

  keep(finding: Finding, reason: string): void {
    this.#kept.push({ ...finding, reason, ...this.#verdicts.get(identityOf(finding)) });
  }

  /** A person or `verify` has spoken against it, and is not asked again. */
  reject(finding: Finding, reason: string, whitelist?: string): void {
    this.#verdicts.set(identityOf(finding), whitelist === undefined ? { reason } : { reason, whitelist });
  }

  verdictOn(finding: Finding): string | undefined {
    return this.#verdicts.get(identityOf(finding))?.reason;
  }

  toReport(): RemovalReport {
    const changes = [...this.#changes.values()].sort((a, b) => compareText(a.file, b.file));
    const namesOf = (some: readonly FileChange[]): string[] => some.map(({ file }) => relativePath(this.cwd, file));
    return {
      version: 1,
      written: this.written,
      removed: this.removed,
      kept: this.#kept.toSorted((a, b) => compareText(a.file, b.file) || a.line - b.line),
      edited: namesOf(changes.filter(({ after }) => after !== null)),
      deleted: namesOf(changes.filter(({ after }) => after === null)),
      skipped: this.#skipped,
      warnings: [...this.warnings],
      ...(this.written ? {} : { diff: diffOf(changes, this.cwd) }),
    };
  }
}

function identityOf({ file, owner, name, kind }: Finding): string {
  return JSON.stringify([file, owner, name, kind]);
}
