import type { PageFinding } from "../content.js";
import { appendPaged, byId, make } from "./dom.js";
import { drawExcerpt, drawPlace, drawQuote, type Sources } from "./source.js";

/** A list this short shows its excerpts at once. */
const OPEN_UP_TO = 8;

/** Returns a function that searches the list and goes there. */
export function showFindings(findings: readonly PageFinding[], sources: Sources): (query: string) => void {
  const search = byId<HTMLInputElement>("search");
  const group = byId<HTMLSelectElement>("group");
  const texts = findings.map((one) =>
    [one.subject, `${one.file}:${one.line}`, one.message, one.badge].join("\n").toLowerCase(),
  );
  const update = (): void => {
    const words = search.value.toLowerCase().split(/\s+/);
    const matches = findings.filter(
      (one, index) =>
        (!group.value || one.group === group.value) && words.every((word) => texts[index]!.includes(word)),
    );
    byId("count").textContent = `${matches.length} of ${findings.length}`;
    byId("list").replaceChildren(...(matches.length === 0 ? [make("p", "empty", "No finding matches.")] : []));
    appendPaged(byId("list"), matches, (one) => drawFinding(one, sources, matches.length <= OPEN_UP_TO));
  };
  group.append(new Option("All", ""), ...groupOptions(findings));
  search.addEventListener("input", update);
  group.addEventListener("change", update);
  document.addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target === search || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    search.focus();
  });
  update();
  return (query) => {
    [search.value, group.value] = [query, ""];
    update();
    byId("findings").scrollIntoView();
    search.focus({ preventScroll: true });
  };
}

function groupOptions(findings: readonly PageFinding[]): HTMLOptionElement[] {
  const counts = new Map<string, number>();
  for (const { group } of findings) counts.set(group, (counts.get(group) ?? 0) + 1);
  return [...counts].map(([group, count]) => new Option(`${group} (${count})`, group));
}

function drawFinding(finding: PageFinding, sources: Sources, open: boolean): HTMLElement {
  const summary = make(
    "summary",
    "",
    make("span", `badge ${finding.tone}`, finding.badge),
    make("b", "subject", finding.subject),
    drawPlace(finding),
    make("span", "message", finding.message),
  );
  const body = make("div", "body", drawExcerpt(sources, finding));
  if (finding.because !== null) body.prepend(make("p", "because", `Because: ${finding.because}`));
  if (finding.related.length > 0) {
    const steps = finding.related.map((place) => make("li", "", drawPlace(place), ...drawQuote(sources, place)));
    body.append(make("p", "faint", finding.relatedAs), make("ol", "related", ...steps));
  }
  return Object.assign(make("details", "finding", summary, body), { open });
}
