// What a page shows. The browser's script reads these types too, so this file imports nothing.

export interface SourcePlace {
  readonly file: string;
  readonly line: number;
}

export interface PageFinding extends SourcePlace {
  readonly endLine: number;
  /** What the list can be narrowed to: a rule, or a confidence. */
  readonly group: string;
  readonly badge: string;
  readonly tone: "bad" | "doubtful";
  readonly subject: string;
  readonly message: string;
  readonly because: string | null;
  /** Other places that it has to do with, under `relatedAs`. */
  readonly related: readonly SourcePlace[];
  readonly relatedAs: string;
}

export interface MatrixUse extends SourcePlace {
  readonly subject: string;
  readonly breaksRule: boolean;
}

export interface MatrixCell {
  readonly from: string;
  readonly to: string;
  readonly kind: "use" | "divergence" | "absence" | "known" | "unused";
  readonly label: string;
  /** The same in words. */
  readonly description: string;
  readonly uses: readonly MatrixUse[];
}

export interface Matrix {
  /** Packages have a column and no row. */
  readonly rows: readonly string[];
  readonly columns: readonly string[];
  readonly cells: readonly MatrixCell[];
}

export interface Figure {
  readonly value: number;
  readonly label: string;
  readonly tone?: "bad" | "doubtful";
}

export interface PageContent {
  readonly figures: readonly Figure[];
  readonly findings: readonly PageFinding[];
  readonly matrix?: Matrix;
  /** What the run could not judge, besides skipped files. */
  readonly caveats: readonly string[];
  sourceLine(file: string, line: number): string | undefined;
}

/** What is stored in the page for its script. */
export interface PageData extends Pick<PageContent, "findings" | "matrix"> {
  /** The lines that excerpts need: for each file, their texts by number. */
  readonly sources: readonly (readonly [file: string, lines: Readonly<Record<number, string>>])[];
}

const CONTEXT_LINES = 2;
const MAX_EXCERPT_LINES = 16;

/** The first and last line that are shown of a finding. */
export function excerptOf({ line, endLine }: PageFinding): [first: number, last: number] {
  return [Math.max(1, line - CONTEXT_LINES), Math.min(endLine + CONTEXT_LINES, line + MAX_EXCERPT_LINES - 1)];
}
