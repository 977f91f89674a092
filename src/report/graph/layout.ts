// Graphviz places a picture, and svg.ts draws it. Its WebAssembly build can neither measure text beyond ASCII nor mix
// type sizes in a label, so it is given stand-ins of about the right width and only its geometry is kept.
import { renderGraphFromSource } from "graphviz-cli";
import { toBareDot } from "./dot.js";
import { islandsOf, packed } from "./pack.js";
import type { Picture, PictureEdge, PictureNode } from "./picture.js";

/** In points, from the top left. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

export interface PlacedGroup extends Box {
  readonly label: string;
  /** How far below the top the middle of the label is. */
  readonly labelDepth: number;
}

export interface PlacedEdge extends PictureEdge {
  /** A start, then three points for each cubic Bézier piece. */
  readonly curve: readonly Point[];
  readonly tip: Point;
  readonly labelAt: Point | undefined;
}

export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly groups: readonly PlacedGroup[];
  readonly nodes: readonly (Box & PictureNode)[];
  readonly edges: readonly PlacedEdge[];
}

/** What is read of Graphviz's `json0` output. */
interface Placed {
  readonly bb: string;
  readonly objects?: readonly {
    name: string;
    bb?: string;
    lp?: string;
    pos?: string;
    width?: string;
    height?: string;
  }[];
  readonly edges?: readonly { id: string; pos?: string; lp?: string }[];
}

const POINTS_PER_INCH = 72;
const CURVE_SAMPLES = 24;
/** The size of a node's second line, as a share of its first. */
const DETAIL_SCALE = 0.8;

export async function layOut(picture: Picture): Promise<Layout> {
  const islands: Layout[] = [];
  const parts = picture.arrangement === "layers" && picture.nodes.length > 0 ? [picture] : islandsOf(picture);
  for (const part of parts) islands.push(await layOutPart(part));
  return packed(islands);
}

async function layOutPart(picture: Picture): Promise<Layout> {
  const groups = [...new Set(picture.nodes.flatMap(({ group }) => group ?? []))];
  const input = toBareDot(withStandIns(picture, groups));
  const placed = JSON.parse(await renderGraphFromSource({ input }, { format: "json0" })) as Placed;
  const [left = 0, bottom = 0, right = 0, top = 0] = numbers(placed.bb);
  const point = ([x = 0, y = 0]: number[]): Point => ({ x: x - left, y: top - y });
  const objects = new Map(placed.objects?.map((object) => [object.name, object]));
  const routes = new Map(placed.edges?.map((route) => [route.id, route]));
  return {
    width: right - left,
    height: top - bottom,
    groups: groups.map((label, index) => {
      const cluster = objects.get(`cluster_${index}`);
      const [x1 = 0, y1 = 0, x2 = 0, y2 = 0] = numbers(cluster?.bb);
      return {
        label,
        labelDepth: y2 - (numbers(cluster?.lp)[1] ?? y2),
        ...point([x1, y2]),
        width: x2 - x1,
        height: y2 - y1,
      };
    }),
    nodes: picture.nodes.map((node, index) => {
      const object = objects.get(String(index));
      const centre = point(numbers(object?.pos));
      const [width, height] = [Number(object?.width) * POINTS_PER_INCH, Number(object?.height) * POINTS_PER_INCH];
      return { ...node, x: centre.x - width / 2, y: centre.y - height / 2, width, height };
    }),
    edges: picture.edges.map((edge, index) => {
      const route = routes.get(`edge${index}`);
      // The tip comes first: `e,x,y` at the curve's end, or `s,x,y` at its start.
      const [tip, ...curve] = (route?.pos ?? "").split(" ").map((pair) => point(numbers(pair)));
      if (route?.pos?.startsWith("s")) curve.reverse();
      return { ...edge, curve, tip: tip!, labelAt: route?.lp ? nearestOn(curve, point(numbers(route.lp))) : undefined };
    }),
  };
}

/** Graphviz puts a label beside its edge, where it may be taken for a neighbour's. */
function nearestOn(curve: readonly Point[], goal: Point): Point {
  const points: Point[] = [];
  for (let start = 0; start + 3 < curve.length; start += 3) {
    for (let step = 1; step < CURVE_SAMPLES; step++)
      points.push(along(curve.slice(start, start + 4), step / CURVE_SAMPLES));
  }
  const distance = ({ x, y }: Point): number => Math.hypot(x - goal.x, y - goal.y);
  return points.sort((a, b) => distance(a) - distance(b))[0] ?? goal;
}

/** The point of a Bézier curve at a share of its way. */
function along(controls: readonly Point[], share: number): Point {
  const fewer = controls.slice(1).map(({ x, y }, index) => ({
    x: controls[index]!.x * (1 - share) + x * share,
    y: controls[index]!.y * (1 - share) + y * share,
  }));
  return fewer.length === 1 ? fewer[0]! : along(fewer, share);
}

function withStandIns(picture: Picture, groups: readonly string[]): Picture {
  const ids = new Map(picture.nodes.map(({ id }, index) => [id, String(index)]));
  return {
    ...picture,
    nodes: picture.nodes.map((node) => ({
      ...node,
      id: ids.get(node.id)!,
      // The first line is drawn in bold, which is wider.
      label: standIn(node.label) + ".".repeat(Math.ceil(node.label.length / 7)),
      detail: standIn(node.detail).slice(0, Math.ceil(node.detail.length * DETAIL_SCALE)),
      // The number keeps two groups apart whose stand-ins are the same.
      group: node.group === undefined ? undefined : standIn(node.group) + groups.indexOf(node.group),
    })),
    edges: picture.edges.map((edge) => ({ ...edge, from: ids.get(edge.from)!, to: ids.get(edge.to)! })),
  };
}

function standIn(text: string): string {
  return text.replace(/[^ -~]/gu, (character) => (character < "\u1100" ? "R" : "@"));
}

function numbers(text: string = ""): number[] {
  return text
    .replace(/^[es],/, "")
    .split(",")
    .map(Number);
}
