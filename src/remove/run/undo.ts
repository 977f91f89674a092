import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { applyPatch, createPatch } from "diff";
import { relativePath } from "../../project/posix.js";
import { readTextIfAny } from "../../project/text.js";
import { type FileChange, syntaxFault, writeChanges } from "../write.js";

/** Takes a step back without losing what somebody else has done to its files meanwhile. Returns warnings. */
export function undoStep(changes: readonly FileChange[], restore: () => void, cwd: string): string[] {
  const warnings: string[] = [];
  const merges: FileChange[] = [];
  for (const { file, before, after } of changes) {
    const now = readTextIfAny(file);
    if (now === undefined || now === after) continue;
    const merged = after !== null && applyPatch(now, createPatch("file", after, before));
    if (merged !== false && !syntaxFault(merged, file)) merges.push({ file, before, after: merged });
    else
      warnings.push(
        `${relativePath(cwd, file)} changed during a step that was undone; that text is in ${copyOf(file)}`,
      );
  }
  restore();
  writeChanges(merges, cwd);
  return warnings;
}

function copyOf(file: string): string {
  const copy = path.join(fs.mkdtempSync(path.join(os.tmpdir(), "dead-code-rm-")), path.basename(file));
  fs.copyFileSync(file, copy);
  return copy;
}
