// SARIF 2.1.0, with the properties that GitHub's code scanning asks for.
import { compareText } from "../../collections.js";
import { VERSION } from "../../version.js";
import { type Check, type Diagnostic, type Report, sentenceOf } from "../report.js";
import { toJson } from "./data.js";
import { fingerprintsOf } from "./fingerprints.js";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

export function toSarif(report: Report): string {
  const used = new Map(report.diagnostics.map(({ check }) => [check.id, check]));
  const checks = [...used.values()].sort((a, b) => compareText(a.id, b.id));
  const fingerprints = fingerprintsOf(report);
  const notifications = report.skipped.map(({ file, line, reason }) => ({
    level: "warning",
    message: message(`skipped: ${reason}`),
    locations: [location(file, line === null ? undefined : { startLine: line })],
  }));
  const run = {
    tool: { driver: { name: report.tool, version: VERSION, rules: checks.map(descriptor) } },
    invocations: [{ executionSuccessful: true, toolExecutionNotifications: notifications }],
    columnKind: "utf16CodeUnits",
    results: report.diagnostics.map((diagnostic, index) => ({
      ruleId: diagnostic.check.id,
      ruleIndex: checks.findIndex(({ id }) => id === diagnostic.check.id),
      ...result(diagnostic),
      partialFingerprints: { "identity/v1": fingerprints[index] },
    })),
  };
  return toJson({ $schema: SCHEMA, version: "2.1.0", runs: [run] });
}

function descriptor({ id, description }: Check): object {
  const text = message(description);
  return { id, shortDescription: text, fullDescription: text, help: text };
}

function result(diagnostic: Diagnostic): object {
  const { file, line, column, endLine, level, rule, via } = diagnostic;
  const steps = via.map((step, index) => ({
    id: index + 1,
    ...location(step.file, { startLine: step.line }),
    message: message(`step ${index + 1}`),
  }));
  return {
    level,
    message: message(sentenceOf(diagnostic) + (rule.because === null ? "" : `. ${rule.because}`)),
    locations: [location(file, { startLine: line, startColumn: column ?? undefined, endLine })],
    relatedLocations: steps.length > 0 ? steps : undefined,
  };
}

/** Single braces would be a placeholder, and `[a](b)` a link. */
function message(text: string): { text: string } {
  return { text: text.replace(/[{}]/g, "$&$&").replace(/\[([^[\]]*)\](?=\()/g, "\\[$1\\]") };
}

function location(file: string, region: object | undefined): object {
  const uri = file.split("/").map(encodeURIComponent).join("/");
  return { physicalLocation: { artifactLocation: { uri, uriBaseId: "%SRCROOT%" }, region } };
}
