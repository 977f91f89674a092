import { type Report, sentenceOf } from "../report.js";
import { printable } from "../words.js";

/** `path:line:column: level: message`, as compilers print it and editors read it. */
export function toUnix({ diagnostics }: Report): string {
  return diagnostics
    .map((diagnostic) => {
      const { file, line, column, level, check } = diagnostic;
      return `${printable(`${file}:${line}:${column ?? 1}: ${level}: ${sentenceOf(diagnostic)} [${check.id}]`)}\n`;
    })
    .join("");
}
