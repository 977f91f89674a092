import { closeSync, openSync, readSync } from "node:fs";
import { unrepeatable } from "./disk.js";

const PIECE_BYTES = 1024 * 1024;
/** Pieces overlap by more than any name is long. */
const OVERLAP = 1024;
const MAX_BYTES = 256 * PIECE_BYTES;

/** The text of a file that is past the size limit, a piece at a time, as far as it is text and can be read. */
export function* piecesOf(file: string): Generator<string> {
  unrepeatable(file);
  const piece = Buffer.allocUnsafe(PIECE_BYTES + OVERLAP);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, "r");
    for (let position = 0; position < MAX_BYTES; position += PIECE_BYTES) {
      const bytes = piece.subarray(0, readSync(descriptor, piece, 0, piece.length, position));
      if (bytes.length === 0 || bytes.includes(0)) return;
      yield bytes.toString();
    }
  } catch {
    // It is reported as skipped either way.
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
