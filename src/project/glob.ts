import type fastGlob from "fast-glob";
import type picomatch from "picomatch";
import { load } from "./lazy.js";

export function isGlob(text: string): boolean {
  return /[*?[{]|[!@+]\(/.test(text);
}

/** Tests relative paths. Plain parentheses are text, as in the route group `(shop)`. */
export function globMatcher(glob: string): (path: string) => boolean {
  if (glob === "") return () => false;
  const escaped = glob.replace(/(?<![!@+*?\\])\(([^()|]*)\)/g, "\\($1\\)");
  const matches = (load("picomatch") as typeof picomatch)(escaped, {
    dot: true,
    nonegate: true,
    windows: false,
    posix: true,
  });
  return (path) => matches(path);
}

/** `{../a,b}/*.ts` is two globs that start in different places. Braces in a file's name alone are left to the matcher. */
export function splitByFolder(glob: string): string[] {
  if (!/\{.*\/|(^|\/)\{[^.]*\}$/.test(glob) || glob.includes("\\")) return [glob];
  try {
    return (load("fast-glob") as typeof fastGlob).generateTasks(glob).flatMap((task) => task.positive);
  } catch {
    return [glob]; // It has too many parts.
  }
}

/** A comma inside `{a,b}` does not split. */
export function splitPatterns(list: string): string[] {
  const patterns = [""];
  let depth = 0;
  for (const character of list) {
    if (character === "{") depth++;
    if (character === "}" && depth > 0) depth--;
    if (character === "," && depth === 0) patterns.push("");
    else patterns[patterns.length - 1] += character;
  }
  return patterns.map((pattern) => pattern.trim()).filter(Boolean);
}
