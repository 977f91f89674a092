// Graphviz would set the separate parts of a graph in one long row, so each is laid out alone and they are packed here.
import { groupBy } from "../../collections.js";
import type { Layout, Point } from "./layout.js";
import type { Picture, PictureNode } from "./picture.js";

const GAP = 10;
/** Width over height. */
const SHAPE = 1.7;

/** The parts that no edge and no group joins. */
export function islandsOf(picture: Picture): Picture[] {
  const placeOf = new Map(picture.nodes.map(({ id, group }) => [id, group === undefined ? `node ${id}` : group]));
  const joinedTo = new Map<string, string>();
  const islandOf = (id: string): string => {
    let place = placeOf.get(id)!;
    while (joinedTo.has(place)) place = joinedTo.get(place)!;
    return place;
  };
  for (const { from, to } of picture.edges) {
    if (islandOf(from) !== islandOf(to)) joinedTo.set(islandOf(from), islandOf(to));
  }
  const edges = groupBy(picture.edges, ({ from }) => islandOf(from));
  const nodes = groupBy(picture.nodes, ({ id }: PictureNode) => islandOf(id));
  return [...nodes].map(([island, members]) => ({ ...picture, nodes: members, edges: edges.get(island) ?? [] }));
}

/** The largest first, each at the highest place that is free, and there as far left as it goes. */
export function packed(islands: readonly Layout[]): Layout {
  const area = islands.reduce((sum, { width, height }) => sum + (width + GAP) * (height + GAP), 0);
  const limit = Math.max(Math.sqrt(area * SHAPE), ...islands.map(({ width }) => width));
  const placed: (Point & Layout)[] = [];
  for (const island of islands.toSorted((a, b) => b.width * b.height - a.width * a.height)) {
    const floorAt = (x: number): number =>
      Math.max(
        0,
        ...placed
          .filter((other) => other.x < x + island.width + GAP && x < other.x + other.width + GAP)
          .map(({ y, height }) => y + height + GAP),
      );
    const [spot] = [0, ...placed.map(({ x, width }) => x + width + GAP)]
      .filter((x) => x + island.width <= limit)
      .map((x) => ({ x, y: floorAt(x) }))
      .sort((a, b) => a.y - b.y || a.x - b.x);
    placed.push({ ...moved(island, spot!), ...spot! });
  }
  return {
    width: Math.max(0, ...placed.map(({ x, width }) => x + width)),
    height: Math.max(0, ...placed.map(({ y, height }) => y + height)),
    groups: placed.flatMap(({ groups }) => groups),
    nodes: placed.flatMap(({ nodes }) => nodes),
    edges: placed.flatMap(({ edges }) => edges),
  };
}

function moved(layout: Layout, by: Point): Layout {
  const move = <Thing extends Point>(thing: Thing): Thing => ({ ...thing, x: thing.x + by.x, y: thing.y + by.y });
  return {
    ...layout,
    groups: layout.groups.map(move),
    nodes: layout.nodes.map(move),
    edges: layout.edges.map((edge) => ({
      ...edge,
      curve: edge.curve.map(move),
      tip: move(edge.tip),
      labelAt: edge.labelAt && move(edge.labelAt),
    })),
  };
}
