// Draws a picture. The colours here are the light ones; the page restyles them by class for its dark theme.
import { escapeMarkup, printable } from "../words.js";
import { type Box, layOut, type PlacedEdge, type PlacedGroup, type Point } from "./layout.js";
import type { EdgeKind, NodeKind, Picture, PictureNode } from "./picture.js";
import {
  EDGE_STYLES,
  type EdgeStyle,
  INK,
  type LegendItem,
  legendOf,
  type Line,
  MARKED_WIDTH,
  NODE_STYLES,
} from "./styles.js";

const MARGIN = 20;
const MIN_WIDTH = 560;
const LINE_HEIGHT = 18;
const MAX_LABEL = 56;
const DASHES: Readonly<Record<Line, string | undefined>> = { solid: undefined, dashed: "7 4", dotted: "0.5 5" };

type Attributes = Record<string, string | number | undefined>;

export async function toSvg(picture: Picture): Promise<string> {
  const layout = await layOut(withShortLabels(picture));
  const innerWidth = Math.max(layout.width, MIN_WIDTH);
  const heading = drawHeading(picture, innerWidth);
  const width = Math.ceil(innerWidth + 2 * MARGIN);
  const height = Math.ceil(heading.height + layout.height + 2 * MARGIN);
  const fullLabels = new Map(picture.nodes.map(({ id, label }) => [id, label]));
  const graph = [
    ...layout.groups.map(drawGroup),
    // Violations go last, so that they lie on top.
    ...layout.edges.toSorted((a, b) => EDGE_STYLES[a.kind].width - EDGE_STYLES[b.kind].width).map(drawEdge),
    ...layout.nodes.map((node) => drawNode(node, fullLabels.get(node.id)!)),
  ];
  const frame = { xmlns: "http://www.w3.org/2000/svg", width, height, viewBox: `0 0 ${width} ${height}` };
  const font = { "font-family": "Arial, Arimo, 'Liberation Sans', Helvetica, sans-serif", "font-size": 12 };
  return `${element("svg", { ...frame, ...font, fill: INK.text, role: "img", "aria-label": picture.title }, [
    "<!-- Laid out by Graphviz. -->",
    element("rect", { class: "paper", width, height, fill: "white" }),
    element("g", { class: "heading", transform: `translate(${MARGIN} ${MARGIN})` }, heading.parts),
    element("g", { transform: `translate(${round((width - layout.width) / 2)} ${MARGIN + heading.height})` }, graph),
  ])}\n`;
}

function withShortLabels(picture: Picture): Picture {
  const short = (label: string): string => {
    const characters = [...printable(label)];
    const half = MAX_LABEL / 2;
    return (
      characters.length > MAX_LABEL ? characters.toSpliced(half, characters.length - MAX_LABEL, "…") : characters
    ).join("");
  };
  const nodes = picture.nodes.map((node) => ({ ...node, label: short(node.label), detail: short(node.detail) }));
  return { ...picture, nodes };
}

/** The title, the notes and the legend, each wrapped to the width. */
function drawHeading(picture: Picture, width: number): { parts: string[]; height: number } {
  const parts = [text(picture.title, { y: 14, "font-size": 16, "font-weight": "bold" })];
  let y = 18;
  for (const line of picture.notes.flatMap((note) => wrapped(note, width))) {
    parts.push(text(line, { class: "faint", y: (y += LINE_HEIGHT), fill: INK.faint }));
  }
  let x = Infinity;
  for (const item of legendOf(picture)) {
    const sampleWidth = "edge" in item ? 56 : 26;
    const itemWidth = sampleWidth + 6 + widthOf(item.text);
    if (x + itemWidth > width) [x, y] = [0, y + 30];
    const label = text(item.text, { class: "faint", x: sampleWidth + 6, fill: INK.faint });
    parts.push(element("g", { class: "legend", transform: `translate(${round(x)} ${y})` }, [drawSample(item), label]));
    x += itemWidth + 16;
  }
  return { parts, height: y + 24 };
}

function drawSample(item: LegendItem): string {
  if ("node" in item) return drawBox({ x: 0, y: -12, width: 26, height: 15 }, item.node, item.marked);
  const curve = [0, 16, 32, 48].map((x) => ({ x, y: -3 }));
  return element(
    "g",
    { class: item.edge },
    drawArrow(item.edge, curve, { x: 56, y: -3 }, item.sample, { x: 25, y: -3 }),
  );
}

function drawGroup({ label, labelDepth, x, y, width, height }: PlacedGroup): string {
  return element("g", { class: "group" }, [
    element("rect", { x, y, width, height, rx: 8, fill: INK.groupFill, stroke: INK.groupStroke }),
    text(label, { class: "faint", x: x + 9, y: y + labelDepth + 4, fill: INK.faint }),
  ]);
}

function drawNode(node: Box & PictureNode, fullLabel: string): string {
  const middle = { x: node.x + node.width / 2, "text-anchor": "middle" };
  const y = node.y + node.height / 2;
  return element("g", { class: "node", "data-id": node.id, "data-query": node.query }, [
    `<title>${escapeMarkup(fullLabel)}</title>`,
    drawBox(node, node.kind, node.marked),
    text(node.label, { ...middle, y: y + (node.detail ? -2 : 4.5), "font-size": 13, "font-weight": "bold" }),
    ...(node.detail
      ? [text(node.detail, { ...middle, class: "faint", y: y + 12, "font-size": 10, fill: INK.faint })]
      : []),
  ]);
}

function drawBox({ x, y, width, height }: Box, kind: NodeKind, marked: boolean = false): string {
  const { fill, stroke, line, pill } = NODE_STYLES[kind];
  const border = {
    stroke,
    "stroke-width": marked ? MARKED_WIDTH : 1,
    "stroke-dasharray": line === "solid" ? undefined : "4 3",
  };
  return element("rect", { class: kind, x, y, width, height, rx: pill ? height / 2 : 4, fill, ...border });
}

function drawEdge({ from, to, kind, curve, tip, label, labelAt }: PlacedEdge): string {
  const parts = drawArrow(kind, curve, tip, label, labelAt);
  return element("g", { class: `edge ${kind}`, "data-from": from, "data-to": to }, parts);
}

function drawArrow(kind: EdgeKind, curve: readonly Point[], tip: Point, label: string, labelAt?: Point): string[] {
  const style = EDGE_STYLES[kind];
  const [start, ...controls] = curve.map(pair);
  if (start === undefined) return [];
  const base = curve.at(-1)!;
  const across = { x: (base.y - tip.y) * 0.42, y: (tip.x - base.x) * 0.42 };
  const head = [tip, { x: base.x + across.x, y: base.y + across.y }, { x: base.x - across.x, y: base.y - across.y }];
  const line = { stroke: style.stroke, "stroke-width": style.width, "stroke-dasharray": DASHES[style.line] };
  const ends = { "stroke-linecap": style.line === "dotted" ? "round" : undefined };
  return [
    element("path", { d: `M${start}C${controls.join(" ")}`, fill: "none", ...line, ...ends }),
    element("polygon", { points: head.map(pair).join(" "), fill: style.stroke }),
    ...(label && labelAt ? drawLabel(label, labelAt, style) : []),
  ];
}

/** On a patch of paper, as it lies on its line. */
function drawLabel(label: string, { x, y }: Point, style: EdgeStyle): string[] {
  const width = widthOf(label) + 5;
  const type = { "font-size": 11, "font-weight": style.width > 2 ? "bold" : undefined, "text-anchor": "middle" };
  return [
    element("rect", { class: "paper", x: x - width / 2, y: y - 6.5, width, height: 13, rx: 5, fill: "white" }),
    text(label, { x, y: y + 4, fill: style.text, ...type }),
  ];
}

function wrapped(sentence: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of sentence.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && widthOf(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** An estimate, for English in 12-point Arial. */
function widthOf(words: string): number {
  return words.length * 5.8;
}

function text(content: string, attributes: Attributes): string {
  return `<text${listed(attributes)}>${escapeMarkup(content)}</text>`;
}

function element(name: string, attributes: Attributes, children?: readonly string[]): string {
  return `<${name}${listed(attributes)}${children ? `>\n${children.join("\n")}\n</${name}>` : "/>"}`;
}

function listed(attributes: Attributes): string {
  return Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${typeof value === "number" ? round(value) : escapeMarkup(value!)}"`)
    .join("");
}

function pair({ x, y }: Point): string {
  return `${round(x)},${round(y)}`;
}

function round(value: number): number {
  return Math.round(value * 10) / 10;
}
