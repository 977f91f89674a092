// The workflow commands of GitHub Actions.
import { detailsOf, type Diagnostic, type Report, sentenceOf } from "../report.js";
import { printable } from "../words.js";

const COMMANDS = { error: "error", warning: "warning", note: "notice" } as const;

export function toGitHub({ tool, diagnostics, skipped }: Report): string {
  const unread = skipped.map(({ file, line, reason }) =>
    command("warning", { file, line, title: `${tool}: skipped file` }, printable(reason)),
  );
  return [...diagnostics.map((diagnostic) => annotation(tool, diagnostic)), ...unread].join("");
}

function annotation(tool: string, diagnostic: Diagnostic): string {
  const { file, line, endLine, column, level, check } = diagnostic;
  // GitHub takes a column only for an annotation of one line.
  const extent = endLine === line ? { col: column, endLine: null } : { col: null, endLine };
  const message = [sentenceOf(diagnostic), ...detailsOf(diagnostic)].map(printable).join("\n");
  return command(COMMANDS[level], { file, line, ...extent, title: `${tool}: ${check.id}` }, message);
}

function command(name: string, properties: Record<string, string | number | null>, message: string): string {
  const pairs = Object.entries(properties).flatMap(([key, value]) =>
    value === null ? [] : `${key}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`,
  );
  return `::${name} ${pairs.join(",")}::${message.replace(/[%\r\n]/g, encodeURIComponent)}\n`;
}
