import type { Matrix, MatrixCell, MatrixUse } from "../content.js";
import { appendPaged, byId, make } from "./dom.js";
import { drawPlace, drawQuote, type Sources } from "./source.js";

const STEPS: Readonly<Record<string, readonly [rows: number, columns: number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** Returns a function that chooses the cell of two modules and goes there. */
export function showMatrix(matrix: Matrix, sources: Sources): (from: string, to: string) => void {
  const cells = new Map(matrix.cells.map((cell) => [keyOf(cell.from, cell.to), cell]));
  const table = drawTable(matrix, cells);
  const grid = [...table.tBodies[0]!.rows].map((row) => [...row.querySelectorAll("td")]);
  let [row, column] = [0, 0];

  // The whole grid is one stop for the Tab key.
  const moveTo = (toRow: number, toColumn: number): void => {
    const target = grid[toRow]?.[toColumn];
    if (!target) return;
    grid[row]![column]!.removeAttribute("tabindex");
    [row, column, target.tabIndex] = [toRow, toColumn, 0];
    target.focus();
  };
  const choose = (): void => {
    const cell = cells.get(keyOf(matrix.rows[row]!, matrix.columns[column]!));
    if (!cell) return;
    table.querySelector("[aria-selected]")?.removeAttribute("aria-selected");
    grid[row]![column]!.ariaSelected = "true";
    showUses(cell, sources);
    byId("uses").parentElement!.scrollIntoView({ block: "nearest" });
    // The list takes room from the grid.
    grid[row]![column]!.scrollIntoView({ block: "nearest", inline: "nearest" });
  };

  grid[0]![0]!.tabIndex = 0;
  table.addEventListener("click", ({ target }) => {
    const cell = (target as Element).closest("td");
    if (!cell) return;
    moveTo((cell.parentElement as HTMLTableRowElement).sectionRowIndex, cell.cellIndex - 1);
    choose();
  });
  table.addEventListener("keydown", (event) => {
    const step = STEPS[event.key];
    if (step) moveTo(row + step[0], column + step[1]);
    else if (event.key === "Enter" || event.key === " ") choose();
    else return;
    event.preventDefault();
  });
  byId("grid").append(table);
  return (from, to) => {
    if (!cells.has(keyOf(from, to))) return;
    byId("matrix").scrollIntoView();
    moveTo(matrix.rows.indexOf(from), matrix.columns.indexOf(to));
    choose();
  };
}

function keyOf(from: string, to: string): string {
  return `${from}\0${to}`;
}

function drawTable({ rows, columns }: Matrix, cells: ReadonlyMap<string, MatrixCell>): HTMLTableElement {
  const header = (name: string, scope: string): HTMLElement =>
    Object.assign(make("th", "", make("span", "", name)), { scope, title: name });
  const head = make("tr", "", make("th", ""), ...columns.map((name) => header(name, "col")));
  const body = rows.map((from) =>
    make("tr", "", header(from, "row"), ...columns.map((to) => drawCell(cells.get(keyOf(from, to)), from === to))),
  );
  const table = make("table", "", make("thead", "", head), make("tbody", "", ...body));
  return Object.assign(table, { role: "grid", ariaLabel: "Dependencies between modules" });
}

function drawCell(cell: MatrixCell | undefined, onDiagonal: boolean): HTMLElement {
  if (!cell) return make("td", onDiagonal ? "diagonal" : "");
  const shade = cell.kind === "use" ? ` shade-${Math.min(2, Math.floor(Math.log10(cell.uses.length || 1)))}` : "";
  const title = `${cell.from} → ${cell.to}: ${cell.description}`;
  return Object.assign(make("td", `filled ${cell.kind}${shade}`, cell.label), { title, ariaLabel: title });
}

function showUses(cell: MatrixCell, sources: Sources): void {
  const panel = byId("uses");
  const heading = make("h3", "", `${cell.from} → ${cell.to}`, make("span", "faint", cell.description));
  heading.role = "status";
  panel.replaceChildren(heading);
  appendPaged(panel, cell.uses, (use) => drawUse(use, sources));
  Object.assign(panel, { hidden: false, tabIndex: 0, scrollTop: 0 });
}

function drawUse(use: MatrixUse, sources: Sources): HTMLElement {
  const mark = use.breaksRule ? [make("span", "badge bad", "violation")] : [];
  return make("div", "use", ...mark, make("b", "subject", use.subject), drawPlace(use), ...drawQuote(sources, use));
}
