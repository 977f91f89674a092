// The path of a route, as Express 4 and 5, Fastify, NestJS and OpenAPI write it.

export interface RoutePath {
  /** Tests a path that `normalised` gave. */
  readonly pattern: RegExp;
  /** The fixed steps that it starts with. */
  readonly prefix: readonly string[];
  /** A digit for each step, so that the more specific of two routes sorts first. */
  readonly rank: string;
}

const TOKEN = /(\/?):\w+(\((?:\\.|[^\\()]|\([^()]*\))*\))?([?*+]?)|\{\w+\}|\(\.\*\)|\*\w*|::|[^]/g;
/** Each wildcard multiplies the time that a long path takes to match. */
const MOST_WILDCARDS = 2;

/** Lower case, unescaped, and with no slash at the end: routers take such spellings for one. */
export function normalised(path: string): string {
  let text = path;
  try {
    if (text.includes("%")) text = decodeURI(text);
  } catch {
    // A stray `%` stands for itself.
  }
  return (text.endsWith("/") ? text.slice(0, -1) : text).toLowerCase();
}

/** Throws `SyntaxError`. */
export function readRoutePath(text: string): RoutePath {
  const path = text.replace(/\/$/, "");
  let source = "";
  let wildcards = 0;
  for (const { 0: token, 1: slash = "", 2: constraint, 3: modifier, index } of path.matchAll(TOKEN)) {
    // In `:from-:to`, the second stops at a dash too, or there would be many ways to split a step.
    const before = /[:}]/.test(path.slice(0, index).split("/").at(-1)!) && !slash ? escaped(path[index - 1]!) : "";
    const step = constraint ?? `[^/${before}]+`;
    if (/^(\*|\(\.\*\))/.test(token) || modifier === "*" || modifier === "+") {
      if (++wildcards > MOST_WILDCARDS) throw new SyntaxError(`it has more than ${MOST_WILDCARDS} wildcards`);
      source = slash || source.endsWith("/") ? `${source.replace(/\/$/, "")}(?:/.*)?` : `${source}.*`;
    } else if (modifier !== undefined) source += modifier ? `(?:${slash}${step})?` : slash + step;
    else if (/^\{\w/.test(token)) source += step;
    else source += token === "{" ? "(?:" : token === "}" ? ")?" : escaped(token === "::" ? ":" : token);
  }
  const steps = path.split("/").slice(1);
  const firstVarying = steps.findIndex((step) => /[:*{(]/.test(step));
  return {
    pattern: new RegExp(
      `^${source.replace(/(?:\\%[\da-f]{2})+/gi, (run) => escaped(normalised(run.replaceAll("\\", ""))))}$`,
      "i",
    ),
    prefix: steps.slice(0, firstVarying < 0 ? undefined : firstVarying).map(normalised),
    rank: steps.map(rankOf).join(""),
  };
}

function rankOf(step: string): number {
  if (step.includes("*")) return 3;
  if (/^(:\w+\??|\{\w+\})$/.test(step)) return 2;
  return /:|\{\w/.test(step) ? 1 : 0;
}

function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|%-]/g, "\\$&");
}
