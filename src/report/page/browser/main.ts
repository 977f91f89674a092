import type { PageData } from "../content.js";
import { byId } from "./dom.js";
import { showFindings } from "./findings.js";
import { showGraph } from "./graph.js";
import { showMatrix } from "./matrix.js";

const data = JSON.parse(byId("data").textContent) as PageData;
const sources = new Map(data.sources);
const search = data.findings.length > 0 ? showFindings(data.findings, sources) : undefined;
const chooseCell = data.matrix && showMatrix(data.matrix, sources);
if (document.getElementById("canvas")) showGraph({ search, chooseCell });

byId("theme").addEventListener("click", () => {
  const { dataset } = document.documentElement;
  const current = dataset.theme ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
  dataset.theme = current === "dark" ? "light" : "dark";
});
