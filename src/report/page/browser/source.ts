import { excerptOf, type PageFinding, type SourcePlace } from "../content.js";
import { make } from "./dom.js";

export type Sources = ReadonlyMap<string, Readonly<Record<number, string>>>;

export function drawPlace({ file, line }: SourcePlace): HTMLElement {
  return make("span", "place", `${file}:${line}`);
}

/** Nothing for a line that the page does not hold. */
export function drawQuote(sources: Sources, { file, line }: SourcePlace): HTMLElement[] {
  const text = sources.get(file)?.[line];
  return text === undefined ? [] : [make("code", "quote", text.trim())];
}

export function drawExcerpt(sources: Sources, finding: PageFinding): HTMLElement {
  const [first, last] = excerptOf(finding);
  const excerpt = make("pre", "excerpt");
  for (let line = first; line <= last; line++) {
    const text = sources.get(finding.file)?.[line];
    if (text === undefined) continue;
    const row = make("span", line >= finding.line && line <= finding.endLine ? "hit" : "", `${text}\n`);
    row.dataset.line = String(line);
    excerpt.append(row);
  }
  if (finding.endLine > last) excerpt.append(make("span", "faint", `… to line ${finding.endLine}`));
  return excerpt;
}
