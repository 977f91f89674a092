// One source's bytes to its facts, on whichever thread.
import { extractFacts } from "../facts/extract.js";
import type { FileFacts } from "../facts/types.js";
import { parse, ParseError } from "../syntax/parse.js";
import { decodeText, reasonFor } from "./text.js";
import type { SkippedFile } from "./types.js";

const TOO_DEEP = "its code is nested too deeply";

export type Outcome = { readonly facts: FileFacts } | Omit<SkippedFile, "file">;

export function readFacts(file: string, bytes: Buffer): Outcome {
  const text = decodeText(bytes)?.text;
  if (text === undefined) return { line: null, reason: reasonFor({ code: "EILSEQ" }), words: [] };
  const skip = (line: number | null, reason: string): Outcome => ({ line, reason, words: wordsOf(text) });
  try {
    return { facts: extractFacts(parse(text, file)) };
  } catch (error) {
    if (/call stack|nested too deeply/.test(String(error))) return skip(null, TOO_DEEP);
    if (error instanceof ParseError) return skip(error.line, error.reason);
    return skip(null, `internal error; please report it with this file: ${String(error)}`);
  }
}

export function ranOutOfStack(outcome: Outcome): boolean {
  return "reason" in outcome && outcome.reason === TOO_DEEP;
}

export function wordsOf(text: string): string[] {
  const words = new Set<string>();
  for (const [word] of text.matchAll(/[\p{ID_Start}$_][\p{ID_Continue}$]*/gu)) words.add(word);
  return [...words];
}
