import type { Source } from "./source.js";

export type Atom = string | number | boolean | null;
export type Child = Sexp | Atom;

/**
 * One node: `(type ...body)`. The body holds the node's fixed parts, then its list if it has one, then its tags.
 * A tag is a node whose type starts with a colon, and stands for an optional part: `(:async)`, `(:type (ts-string))`.
 */
export class Sexp {
  constructor(
    readonly type: string,
    readonly body: readonly Child[],
    /** Offsets into the source's text; -1 for a node that was not read from one. */
    readonly start: number = -1,
    readonly end: number = -1,
    readonly source: Source | undefined = undefined,
  ) {}
}
