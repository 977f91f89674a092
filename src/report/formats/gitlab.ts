// GitLab's Code Quality report.
import { type Report, sentenceOf } from "../report.js";
import { toJson } from "./data.js";
import { fingerprint, fingerprintsOf } from "./fingerprints.js";

const SEVERITIES = { error: "major", warning: "minor", note: "info" } as const;

export function toGitLab(report: Report): string {
  const fingerprints = fingerprintsOf(report);
  const findings = report.diagnostics.map((diagnostic, index) => ({
    description: sentenceOf(diagnostic),
    check_name: `${report.tool}/${diagnostic.check.id}`,
    fingerprint: fingerprints[index],
    severity: SEVERITIES[diagnostic.level],
    location: { path: diagnostic.file, lines: { begin: diagnostic.line, end: diagnostic.endLine } },
  }));
  const unread = report.skipped.map(({ file, line, reason }) => ({
    description: `skipped: ${reason}`,
    check_name: `${report.tool}/skipped`,
    fingerprint: fingerprint(report.tool, "skipped", file),
    severity: SEVERITIES.warning,
    location: { path: file, lines: { begin: line ?? 1, end: line ?? 1 } },
  }));
  return toJson([...findings, ...unread]);
}
