// Markdown for a pull request's comment or a job's summary.
import { groupBy } from "../../collections.js";
import { baselineNotes, describeEntry } from "../baseline.js";
import type { Diagnostic, Report } from "../report.js";
import { inOneLine, placeOf, printable } from "../words.js";

/** GitHub refuses a comment of more than 65,536 characters. */
const MAX_LENGTH = 60_000;

interface Section {
  readonly head: string;
  readonly rows: readonly string[];
}

export function toMarkdown(report: Report): string {
  const summary = [report.verdict, report.scanned, ...baselineNotes(report.baseline)].map(prose).join(" ");
  const unread = report.skipped.map((entry) => `- ${code(placeOf(entry))}: ${prose(entry.reason)}`);
  const gone = report.baseline?.gone.map((entry) => `- ${code(describeEntry(entry))}`) ?? [];
  const sections = [
    { head: "### Skipped files\n", rows: unread },
    ...[...groupBy(report.diagnostics, ({ rule }) => rule.text).values()].map(table),
    { head: "### Gone from the baseline\n", rows: gone },
  ];
  return withinLimit(`## ${report.tool}\n\n${summary}\n`, sections);
}

function table(diagnostics: Diagnostic[]): Section {
  const { text, because } = diagnostics[0]!.rule;
  const reason = because === null ? "" : `> ${prose(because)}\n\n`;
  return {
    head: `### ${prose(text)} (${diagnostics.length})\n\n${reason}| Where | What | Finding |\n| --- | --- | --- |`,
    rows: diagnostics.map(row),
  };
}

function row(diagnostic: Diagnostic): string {
  const steps = diagnostic.via.map((step) => cellCode(placeOf(step))).join(" → ");
  const finding = prose(diagnostic.message) + (steps && `, via ${steps}`);
  return `| ${cellCode(placeOf(diagnostic))} | ${cellCode(diagnostic.subject)} | ${finding} |`;
}

function withinLimit(start: string, sections: readonly Section[]): string {
  let text = start;
  let left = sections.reduce((sum, { rows }) => sum + rows.length, 0);
  for (const { head, rows } of sections) {
    for (const [index, line] of rows.entries()) {
      const addition = `${index === 0 ? `\n${head}\n` : ""}${line}\n`;
      if (text.length + addition.length > MAX_LENGTH)
        return `${text}\n${left} more did not fit; \`--format html\` has all.\n`;
      text += addition;
      left--;
    }
  }
  return text;
}

/** A backslash does not stop GitHub from mentioning `@scope` or linking `#12`, but a code span does. */
function prose(text: string): string {
  return printable(inOneLine(text))
    .split(/((?<!\w)@\w[\w/-]*|#\d+)/)
    .map((part, index) => (index % 2 === 1 ? code(part) : part.replace(/[\\`*_[\]<>|~$#&]/g, "\\$&")))
    .join("");
}

function code(text: string): string {
  const longestRun = Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length));
  const fence = "`".repeat(longestRun + 1);
  const gap = longestRun > 0 ? " " : "";
  return fence + gap + printable(text) + gap + fence;
}

/** A table is cut into cells before its code spans are read. */
function cellCode(text: string): string {
  return code(text).replace(/(\\*)\|/g, "$1$1\\|");
}
