// One source's bytes to its facts, on whichever thread.
import { decodeFacts, encodeFacts } from "../facts/encoding/file.js";
import type { TableReader } from "../facts/encoding/table.js";
import { extractFacts } from "../facts/extract.js";
import type { FileFacts } from "../facts/types.js";
import { parse, ParseError } from "../syntax/parse.js";
import { decodeText, reasonFor } from "./text.js";
import type { SkippedFile } from "./types.js";

const TOO_DEEP = "its code is nested too deeply";

export type Outcome = { readonly facts: FileFacts } | Omit<SkippedFile, "file">;

/** The first byte of an encoded outcome. */
const enum Kind {
  Facts,
  Skipped,
  OutOfStack,
}

/** Gives the outcome encoded, as the cache keeps it and as a thread sends it. */
export function readFacts(file: string, bytes: Buffer): Buffer {
  const text = decodeText(bytes)?.text;
  if (text === undefined) return skipped({ line: null, reason: reasonFor({ code: "EILSEQ" }), words: [] });
  const skip = (line: number | null, reason: string): Buffer => skipped({ line, reason, words: wordsOf(text) });
  try {
    return Buffer.concat([Buffer.of(Kind.Facts), encodeFacts(extractFacts(parse(text, file)))]);
  } catch (error) {
    if (/call stack|nested too deeply/.test(String(error))) return skip(null, TOO_DEEP);
    if (error instanceof ParseError) return skip(error.line, error.reason);
    return skip(null, `internal error; please report it with this file: ${String(error)}`);
  }
}

function skipped(outcome: Omit<SkippedFile, "file">): Buffer {
  const kind = outcome.reason === TOO_DEEP ? Kind.OutOfStack : Kind.Skipped;
  return Buffer.concat([Buffer.of(kind), Buffer.from(JSON.stringify(outcome))]);
}

export function decodeOutcome(encoded: Buffer, tables: TableReader): Outcome {
  const content = encoded.subarray(1);
  return encoded[0] === Kind.Facts
    ? { facts: decodeFacts(content, tables) }
    : (JSON.parse(content.toString()) as Outcome);
}

export function ranOutOfStack(encoded: Buffer): boolean {
  return encoded[0] === Kind.OutOfStack;
}

export function wordsOf(text: string): string[] {
  const words = new Set<string>();
  for (const [word] of text.matchAll(/[\p{ID_Start}$_][\p{ID_Continue}$]*/gu)) words.add(word);
  return [...words];
}
