import { toDot } from "./dot.js";
import { toMermaid } from "./mermaid.js";
import type { Picture } from "./picture.js";
import { thinned } from "./thin.js";

export async function drawSvg(picture: Picture): Promise<string> {
  return (await import("./svg.js")).toSvg(thinned(picture));
}

/** In the format that the end of the file's name asks for. */
export async function renderGraph(picture: Picture, file: string): Promise<string | Buffer> {
  if (/\.dot$/i.test(file)) return toDot(picture);
  if (/\.mmd$/i.test(file)) return toMermaid(thinned(picture));
  const svg = await drawSvg(picture);
  return /\.png$/i.test(file) ? (await import("./png.js")).toPng(svg) : svg;
}
