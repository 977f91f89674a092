import { NODE_TABLE } from "./node-table.js";

export interface Part {
  readonly form: "fixed" | "fixed-list" | "list" | "tag" | "tag-list";
  /** Babel's field; a dot reaches into it. */
  readonly field: string;
  /** The type of the node that holds a fixed list or a tag. */
  readonly name: string;
  /** The value for which a tag is left out. */
  readonly usual: string | undefined;
}

export interface Layout {
  readonly babelType: string;
  readonly type: string;
  readonly parts: readonly Part[];
}

/** Reads one row of the node table. */
export function layoutOf(babelType: string): Layout | undefined {
  const [type, ...words] = NODE_TABLE[babelType]?.split(" ") ?? [];
  return type === undefined ? undefined : { babelType, type, parts: words.map(readPart) };
}

let layoutsByType: Map<string, Layout> | undefined;

/** The row for a Sexp's type. */
export function layoutOfType(type: string): Layout | undefined {
  layoutsByType ??= new Map(
    Object.keys(NODE_TABLE)
      .map((name) => layoutOf(name)!)
      .map((row) => [row.type, row]),
  );
  return layoutsByType.get(type);
}

function readPart(word: string): Part {
  if (word.startsWith("...")) return plainPart("list", word.slice(3));
  if (word.startsWith("[")) return plainPart("fixed-list", word.slice(1, -1));
  const tag = /^:([\w-]+)(\[\])?(?:<([\w.]+))?(?:=(\w+))?$/.exec(word);
  if (!tag) return plainPart("fixed", word);
  return { form: tag[2] ? "tag-list" : "tag", field: tag[3] ?? tag[1]!, name: `:${tag[1]}`, usual: tag[4] };
}

function plainPart(form: Part["form"], field: string): Part {
  return { form, field, name: field, usual: undefined };
}
