import type { Source } from "./source.js";

export type Atom = string | number | boolean | null;
export type Child = Sexp | Atom;

/**
 * One node: `(type ...body)`. The body holds the node's fixed parts, then its list if it has one, then its tags.
 * A tag is a node whose type starts with a colon, and stands for an optional part: `(:async)`, `(:type (ts-string))`.
 */
export class Sexp {
  // `declare` keeps these from being class fields, which would be written twice for each of millions of nodes.
  declare readonly type: string;
  declare readonly body: readonly Child[];
  /** Offsets into the source's text; -1 for a node that was not read from one. */
  declare readonly start: number;
  declare readonly end: number;
  declare readonly source: Source | undefined;

  constructor(type: string, body: readonly Child[], start: number = -1, end: number = -1, source?: Source) {
    this.type = type;
    this.body = body;
    this.start = start;
    this.end = end;
    this.source = source;
  }
}
