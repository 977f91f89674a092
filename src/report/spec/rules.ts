import type { RuleSummary } from "../../arch/result.js";
import { printable } from "../words.js";

export function rulesText(rules: readonly RuleSummary[], specFile: string): string {
  if (rules.length === 0) return `${printable(specFile)} has no rules.\n`;
  const lines = rules.flatMap(({ text, line, severity, phrase, because, except }) => [
    `${specFile}:${line}: ${text}${severity === "warning" ? " (warning)" : ""}`,
    ...(phrase === null ? [] : [`  written: ${phrase}`]),
    ...(because === null ? [] : [`  because: ${because}`]),
    ...(except.length === 0 ? [] : [`  except: ${except.join(", ")}`]),
  ]);
  return lines.map((line) => `${printable(line)}\n`).join("");
}
