export const FORMATS = [
  "text",
  "json",
  "yaml",
  "unix",
  "sarif",
  "github",
  "gitlab",
  "junit",
  "markdown",
  "html",
] as const;

export type Format = (typeof FORMATS)[number];

export interface SkippedEntry {
  readonly file: string;
  readonly line: number | null;
  readonly reason: string;
}
