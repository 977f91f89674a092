// The one way in which users' sources are changed. All that can fail for lack of space or rights is done before the
// first file is replaced, so a set of changes is made whole or not at all.
import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { InputError } from "../errors.js";
import { relativePath } from "../project/posix.js";
import { decodeText, encodeText } from "../project/text.js";
import { ParseError, parseToBabel } from "../syntax/parse.js";

export interface FileChange {
  /** Absolute. */
  readonly file: string;
  /** The text that the change was worked out from, as `readText` gave it. */
  readonly before: string;
  /** Null deletes the file. */
  readonly after: string | null;
}

/** A change was refused or failed, and every file is as it was. */
export class WriteError extends InputError {
  override readonly name: string = "WriteError";
}

export class UnparsableResult extends WriteError {}

interface Replacement {
  /** Links followed. */
  readonly target: string;
  readonly shownAs: string;
  readonly stats: fs.Stats;
  /** Null where there is no file. */
  readonly old: Buffer | null;
  readonly new: Buffer | null;
}

const CAUSES: Readonly<Record<string, string>> = {
  ENOSPC: "the disk is full; free some space and run again",
  EDQUOT: "the disk quota is used up; free some space and run again",
  EFBIG: "it is over this process's limit on the size of files; raise the limit and run again",
  EACCES: "permission is denied; make it and its folder writable, or leave it out",
  EPERM: "permission is denied; make it and its folder writable, or leave it out",
  EROFS: "the file system is read-only",
  ENOENT: "it is no longer there; run again",
};

/**
 * Writes all the changes or none, keeping each file's encoding, mode and links. Throws `WriteError`, which names files
 * from `cwd`. Returns a function that puts the old bytes back.
 */
export function writeChanges(changes: readonly FileChange[], cwd: string): () => void {
  requireSyntax(changes, cwd);
  const replacements = changes.map((change) => prepare(change, relativePath(cwd, change.file)));
  replaceAll(replacements);
  return () => replaceAll(replacements.map(reversed));
}

/** Throws `UnparsableResult`. */
export function requireSyntax(changes: readonly FileChange[], cwd: string): void {
  for (const { file, after } of changes) {
    const fault = after === null ? undefined : syntaxFault(after, file);
    if (fault) throw new UnparsableResult(`${relativePath(cwd, file)} is left as it is: ${fault}`);
  }
}

/** Why a new text cannot stand in a file; undefined when it parses. */
export function syntaxFault(text: string, file: string): string | undefined {
  try {
    parseToBabel(text, file);
    return undefined;
  } catch (error) {
    if (error instanceof ParseError) return `the result would not parse (line ${error.line}: ${error.reason})`;
    throw error;
  }
}

function prepare({ file, before, after }: FileChange, shownAs: string): Replacement {
  return explaining(shownAs, () => {
    const target = fs.realpathSync(file);
    // A rename would replace a read-only file without a word.
    fs.accessSync(target, fs.constants.W_OK);
    const old = fs.readFileSync(target);
    const decoded = decodeText(old);
    if (decoded?.text !== before) {
      throw new WriteError(`${shownAs} is left as it is: it has changed since it was read; run again`);
    }
    const bytes = after === null ? null : encodeText(after, decoded.encoding);
    return { target, shownAs, stats: fs.statSync(target), old, new: bytes };
  });
}

function reversed(replacement: Replacement): Replacement {
  return { ...replacement, old: replacement.new, new: replacement.old };
}

function replaceAll(replacements: readonly Replacement[]): void {
  const drafts = replacements.map(({ target }) => draftBeside(target));
  let done = 0;
  try {
    replacements.forEach((each, index) => explaining(each.shownAs, () => writeDraft(each, drafts[index]!)));
    for (const each of replacements) {
      explaining(each.shownAs, () => putInPlace(each, drafts[done]!));
      done++;
    }
  } catch (error) {
    if (done > 0) replaceAll(replacements.slice(0, done).map(reversed));
    throw error;
  } finally {
    for (const draft of drafts) fs.rmSync(draft, { force: true });
  }
}

/** In the same folder, as a rename is atomic only within one file system. */
function draftBeside(target: string): string {
  return path.join(path.dirname(target), `.archcheck-${randomBytes(6).toString("hex")}.tmp`);
}

function writeDraft({ new: bytes, stats }: Replacement, draft: string): void {
  if (bytes === null) return;
  fs.writeFileSync(draft, bytes, { flag: "wx", mode: 0o600, flush: true });
  try {
    fs.chownSync(draft, stats.uid, stats.gid);
  } catch {
    // Only root may give a file away. It then belongs to whoever edited it, as after most editors.
  }
  fs.chmodSync(draft, stats.mode);
}

function putInPlace({ target, stats, old, new: bytes }: Replacement, draft: string): void {
  if (bytes === null) return fs.unlinkSync(target);
  if (old === null || stats.nlink === 1) return fs.renameSync(draft, target);
  // A rename would part the file from its other names. The draft has shown that there is room, and now gives it back.
  fs.unlinkSync(draft);
  try {
    overwrite(target, bytes);
  } catch (error) {
    overwrite(target, old);
    throw error;
  }
}

function overwrite(target: string, bytes: Buffer): void {
  fs.writeFileSync(target, bytes, { flag: "r+", flush: true });
  fs.truncateSync(target, bytes.length);
}

function explaining<T>(shownAs: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new WriteError(`cannot write ${shownAs}: ${CAUSES[code] ?? `the system reports ${code}`}`);
  }
}
