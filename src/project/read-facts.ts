// One source's bytes to its facts, on whichever thread.
import { extractFacts } from "../facts/extract.js";
import type { FileFacts } from "../facts/types.js";
import { Sexp } from "../sexp/node.js";
import { parse, ParseError } from "../syntax/parse.js";
import { decodeText, reasonFor } from "./text.js";
import type { SkippedFile } from "./types.js";

export const MAX_DEPTH = 10_000;

const TOO_DEEP = `its code is nested more than ${MAX_DEPTH} levels deep`;

export type Outcome = { readonly facts: FileFacts } | Omit<SkippedFile, "file">;

/** With no `maxDepth`, the limit is whatever the thread's stack can take. */
export function readFacts(file: string, bytes: Buffer, maxDepth?: number): Outcome {
  const text = decodeText(bytes)?.text;
  if (text === undefined) return { line: null, reason: reasonFor({ code: "EILSEQ" }), words: [] };
  const skip = (line: number | null, reason: string): Outcome => ({ line, reason, words: wordsOf(text) });
  try {
    const tree = parse(text, file);
    return maxDepth !== undefined && isDeeperThan(maxDepth, tree)
      ? skip(null, TOO_DEEP)
      : { facts: extractFacts(tree) };
  } catch (error) {
    if (/call stack|nested too deeply/.test(String(error))) return skip(null, TOO_DEEP);
    if (error instanceof ParseError) return skip(error.line, error.reason);
    return skip(null, `internal error; please report it with this file: ${String(error)}`);
  }
}

export function isTooDeep(outcome: Outcome): boolean {
  return "reason" in outcome && outcome.reason === TOO_DEEP;
}

export function wordsOf(text: string): string[] {
  const words = new Set<string>();
  for (const [word] of text.matchAll(/[\p{ID_Start}$_][\p{ID_Continue}$]*/gu)) words.add(word);
  return [...words];
}

function isDeeperThan(maxDepth: number, tree: Sexp): boolean {
  let level = [tree];
  for (let depth = 0; depth < maxDepth && level.length > 0; depth++) {
    const next: Sexp[] = [];
    for (const node of level) for (const child of node.body) if (child instanceof Sexp) next.push(child);
    level = next;
  }
  return level.length > 0;
}
