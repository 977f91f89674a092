import { createHash } from "node:crypto";
import { keyOf } from "../baseline.js";
import type { Report } from "../report.js";

/** One for each diagnostic. Moved lines do not change them, and no two are the same: findings that are alike are numbered. */
export function fingerprintsOf({ tool, diagnostics }: Report): string[] {
  const seen = new Map<string, number>();
  return diagnostics.map(({ identity }) => {
    const key = keyOf(identity);
    const occurrence = (seen.get(key) ?? 0) + 1;
    seen.set(key, occurrence);
    return fingerprint(tool, key, occurrence);
  });
}

export function fingerprint(...parts: (string | number)[]): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 32);
}
