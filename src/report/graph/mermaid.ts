import { groupBy } from "../../collections.js";
import { printable } from "../words.js";
import type { Picture, PictureEdge, PictureNode } from "./picture.js";
import { EDGE_STYLES, INK, legendOf, type Line, MARKED_WIDTH, NODE_STYLES } from "./styles.js";

const DASHES: Readonly<Record<Line, string>> = {
  solid: "",
  dashed: ",stroke-dasharray:7 4",
  dotted: ",stroke-dasharray:2 4",
};

export function toMermaid(picture: Picture): string {
  const nodes = [...picture.nodes];
  const edges = [...picture.edges];
  const caption = [picture.title, ...picture.notes].map(text).join("<br>");
  const names = new Map(nodes.map(({ id }, index) => [id, `n${index}`]));
  const lines = [
    ...[...groupBy(nodes, ({ group }) => group)].flatMap(([group, members], index) => {
      const declared = members.map((member) => node(names.get(member.id)!, member));
      return group === undefined ? declared : subgraph(`g${index}`, text(group), declared);
    }),
    ...edges.map((one) => edge(names.get(one.from)!, names.get(one.to)!, one)),
    ...subgraph("legend", "Legend", [`about["${[caption, ...legendLines(picture)].join("<br>")}"]`]),
    `style about fill:none,stroke:none`,
    ...nodeStyles(nodes, names),
    ...edgeStyles(edges),
  ];
  return `flowchart ${picture.arrangement === "layers" ? "TB" : "LR"}\n${lines.map((line) => `  ${line}\n`).join("")}`;
}

function subgraph(name: string, title: string, lines: readonly string[]): string[] {
  const style = `style ${name} fill:none,stroke:${INK.groupStroke}`;
  return [`subgraph ${name}["${title}"]`, ...lines.map((line) => `  ${line}`), "end", style];
}

function node(name: string, { label, detail, kind }: PictureNode): string {
  const content = `"${[label, detail].filter(Boolean).map(text).join("<br>")}"`;
  return `${name}${NODE_STYLES[kind].pill ? `([${content}])` : `[${content}]`}:::${kind}`;
}

function edge(from: string, to: string, { label, kind }: PictureEdge): string {
  return `${from} ${EDGE_STYLES[kind].line === "solid" ? "-->" : "-.->"}${label && `|"${text(label)}"|`} ${to}`;
}

function legendLines(picture: Picture): string[] {
  return legendOf(picture).map((item) => {
    if ("edge" in item)
      return text(`${EDGE_STYLES[item.edge].line} arrow${item.sample && ` ${item.sample}`}: ${item.text}`);
    const { pill, line } = NODE_STYLES[item.node];
    return text(`${item.marked ? "heavy" : pill ? "round" : line} box: ${item.text}`);
  });
}

function nodeStyles(nodes: readonly PictureNode[], names: ReadonlyMap<string, string>): string[] {
  const classes = [...new Set(nodes.map(({ kind }) => kind))].map((kind) => {
    const { fill, stroke, line } = NODE_STYLES[kind];
    return `classDef ${kind} fill:${fill},stroke:${stroke},color:${INK.text}${DASHES[line]}`;
  });
  const marks = nodes.flatMap(({ id, marked }) =>
    marked ? `style ${names.get(id)} stroke-width:${MARKED_WIDTH}px` : [],
  );
  return [...classes, ...marks];
}

function edgeStyles(edges: readonly PictureEdge[]): string[] {
  return [...groupBy(edges.keys(), (index) => edges[index]!.kind)].map(([kind, indexes]) => {
    const { stroke, width, line } = EDGE_STYLES[kind];
    return `linkStyle ${indexes.join(",")} stroke:${stroke},stroke-width:${width}px${DASHES[line]}`;
  });
}

/** In a label, Mermaid reads HTML, Markdown, directives, links and `fa:fa-icon`. */
const MEANINGFUL = /["#$%&*;<>[\\\]`{|}~]|\b_|_\b|:(?=fa-|[^\w ])/g;

function text(value: string): string {
  return printable(value).replace(MEANINGFUL, (character) => `#${character.charCodeAt(0)};`);
}
