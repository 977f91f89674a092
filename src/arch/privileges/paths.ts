/** A global or one of Node's modules, then members: `["Date", "now"]`, `["node:fs", "promises"]`. */
export type Path = readonly string[];

/** As the last step of a path: it is called, with or without `new`. */
export const CALL = "()";

export const GLOBAL_OBJECTS: ReadonlySet<string> = new Set(["globalThis", "window", "self", "global"]);

/** Where Node's modules export what is a global too. */
const GLOBALS_IN_MODULES: readonly (readonly [Path, string])[] = [
  [["node:process"], "process"],
  [["node:console"], "console"],
  [["node:buffer", "Buffer"], "Buffer"],
  [["node:url", "URL"], "URL"],
  [["node:url", "URLSearchParams"], "URLSearchParams"],
  [["node:perf_hooks", "performance"], "performance"],
  [["node:crypto", "webcrypto"], "crypto"],
];

/** `fs/promises` is `fs.promises`. */
export function pathOfBuiltin(specifier: string): Path {
  const [name, ...members] = specifier.split("/");
  return [`node:${name}`, ...members];
}

/** The path as it is written, then the global that it also is: `window.fetch` uses both `window` and `fetch`. */
export function spellingsOf(path: Path): Path[] {
  const own = path.findIndex((step) => !GLOBAL_OBJECTS.has(step));
  if (own > 0) return [path, path.slice(own)];
  const [prefix, global] = GLOBALS_IN_MODULES.find(([prefix]) => startsWith(path, prefix)) ?? [];
  return prefix ? [path, [global!, ...path.slice(prefix.length)]] : [path];
}

/** A step of `prefix` may end in `*`. */
export function startsWith(path: Path, prefix: Path): boolean {
  return (
    prefix.length <= path.length &&
    prefix.every((step, i) => (step.endsWith("*") ? path[i]!.startsWith(step.slice(0, -1)) : path[i] === step))
  );
}

export function showPath(path: Path): string {
  return path.join(".").replace(`.${CALL}`, CALL);
}
