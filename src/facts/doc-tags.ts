// Reads the tags of a JSDoc comment, and their types as TypeScript's.
import type { Sexp } from "../sexp/node.js";
import { nodeAt } from "../sexp/parts.js";
import type { Comment } from "../sexp/source.js";
import { parse, ParseError } from "../syntax/parse.js";

export interface DocTag {
  readonly tag: string;
  /** What stands between the braces. */
  readonly type: string | undefined;
  /** The text after the type. */
  readonly rest: string;
  readonly offset: number;
}

const SYNONYMS: Readonly<Record<string, string>> = {
  return: "returns",
  arg: "param",
  argument: "param",
  prop: "property",
  augments: "extends",
};

export function tagsOf(comment: Comment): DocTag[] {
  // The margin's stars become spaces, so that offsets hold.
  const text = comment.text.replace(/(^|[\r\n])([ \t]*)\*/g, "$1$2 ");
  const starts = [...text.matchAll(/(?<=^|\s)@(\w+)/g)];
  return starts.map((match, index) => {
    const content = text.slice(match.index + match[0].length, starts[index + 1]?.index).trimStart();
    const tag = Object.hasOwn(SYNONYMS, match[1]!) ? SYNONYMS[match[1]!]! : match[1]!;
    const end = tag === "import" ? -1 : closingBrace(content);
    const type = end < 0 ? undefined : content.slice(1, end);
    return { tag, type, rest: content.slice(end + 1).trim(), offset: comment.start + 2 + match.index };
  });
}

function closingBrace(text: string): number {
  if (text[0] !== "{" || text[1] === "@") return -1;
  for (let i = 0, depth = 0; i < text.length; i++) {
    if (text[i] === "{") depth++;
    else if (text[i] === "}" && --depth === 0) return i;
  }
  return -1;
}

/** The name in `name`, `[name]` or `[name=1]`. */
export function nameIn(tag: DocTag): string | undefined {
  return /^\[?\s*([\p{ID_Continue}$.]+)/u.exec(tag.rest)?.[1];
}

const MOST_REMEMBERED = 5000;
/** The same few types stand in most comments, and starting the parser costs more than the parse. */
const parsed = new Map<string, Sexp | undefined>();

/** Undefined when it is no TypeScript even after the Closure compiler's spellings are replaced. */
export function parseDocType(text: string): Sexp | undefined {
  if (!parsed.has(text)) {
    if (parsed.size >= MOST_REMEMBERED) parsed.clear();
    const alias = parseStatement(`type T = ${toTypeScript(text)}`);
    parsed.set(text, alias && nodeAt(alias, 1));
  }
  return parsed.get(text);
}

export function parseStatement(code: string): Sexp | undefined {
  try {
    const program = parse(code, "doc.ts");
    return program.body.length === 1 ? nodeAt(program, 0) : undefined;
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

function toTypeScript(text: string): string {
  return text
    .trim()
    .replace(/^\.\.\.(.*)$/s, "($1)[]")
    .replace(/[=?!]$/, "")
    .replaceAll(".<", "<")
    .replace(/\bObject</g, "Record<")
    .replace(/(^|[<(|,]\s*)[?!](?=[\w({])/g, "$1")
    .replace(/(^|[<(|,]\s*)[*?](?=\s*($|[>),|[]))/g, "$1any");
}
