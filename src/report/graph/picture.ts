// A graph before it has a format. Its texts are as the user wrote them: each format escapes them in its own way.

export type NodeKind = "module" | "file" | "package" | "unknown" | "sure" | "unsure";
export type EdgeKind = "use" | "divergence" | "absence" | "known" | "unused";

export interface PictureNode {
  /** Any text that no other node has. */
  readonly id: string;
  readonly label: string;
  /** A second, smaller line. */
  readonly detail: string;
  readonly kind: NodeKind;
  readonly group?: string;
  /** Drawn with a heavy border. */
  readonly marked?: boolean;
  /** What the page searches for when it is clicked. */
  readonly query?: string;
}

export interface PictureEdge {
  readonly from: string;
  readonly to: string;
  readonly label: string;
  readonly kind: EdgeKind;
  /** How many uses it stands for. */
  readonly weight: number;
}

export interface Picture {
  readonly title: string;
  /** What a reader has to know, such as what was folded or left out. */
  readonly notes: readonly string[];
  /** `layers` runs in the order of the nodes. `islands` runs from left to right, its separate parts packed. */
  readonly arrangement: "layers" | "islands";
  readonly nodes: readonly PictureNode[];
  readonly edges: readonly PictureEdge[];
  /** What a heavy border means here. */
  readonly markMeans?: string;
}
