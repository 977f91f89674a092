// The request in one line of an access log.

export interface Request {
  readonly method: string;
  /** Without the host and the query. */
  readonly path: string;
}

/** The common and the combined format have it as their first quoted field, whatever stands before that. */
const QUOTED_REQUEST = /"([A-Z]{3,12}) ([^\s"]+)(?: HTTP\/[\d.]+)?"/;
const REQUEST_LINE = /^([A-Z]{3,12}) (\S+)/;

// The names that pino, winston, nginx, Caddy, Traefik, ECS, OpenTelemetry and Google Cloud use.
const HOLDERS = ["req", "request", "httpRequest", "http", "meta", "url"];
const METHODS = ["method", "request_method", "requestMethod", "RequestMethod", "http.method", "http.request.method"];
const TARGETS = [
  "originalUrl",
  "request_uri",
  "url",
  "uri",
  "path",
  "requestUrl",
  "RequestPath",
  "target",
  "http.url",
  "http.target",
  "url.path",
];

export function requestIn(line: string): Request | undefined {
  if (line.trimStart().startsWith("{")) return requestInJson(line);
  const found = QUOTED_REQUEST.exec(line);
  return found ? requestOf(found[1], found[2]) : undefined;
}

function requestInJson(line: string): Request | undefined {
  let entry: unknown;
  try {
    entry = JSON.parse(line);
  } catch {
    return undefined;
  }
  const whole = REQUEST_LINE.exec(textIn(entry, ["request"]) ?? "");
  if (whole) return requestOf(whole[1], whole[2]);
  // Docker wraps each line that a container writes.
  const wrapped = QUOTED_REQUEST.exec(textIn(entry, ["log"]) ?? "");
  return requestOf(textIn(entry, METHODS) ?? wrapped?.[1], textIn(entry, TARGETS) ?? wrapped?.[2]);
}

/** A holder's own fields come first: beside `req.url`, a `path` at the top may be anything. */
function textIn(value: unknown, fields: readonly string[], depth: number = 0): string | undefined {
  if (typeof value !== "object" || value === null || depth > 2) return undefined;
  const record = value as Record<string, unknown>;
  for (const holder of HOLDERS) {
    const inner = textIn(record[holder], fields, depth + 1);
    if (inner !== undefined) return inner;
  }
  return fields.map((field) => record[field]).find((text) => typeof text === "string");
}

function requestOf(method: string | undefined, target: string | undefined): Request | undefined {
  if (!method || !target) return undefined;
  const path = target.startsWith("/") ? target : target.replace(/^\w+:\/\/[^/?#]*\/?/, "/");
  const end = path.search(/[?#]/);
  return { method: method.toUpperCase(), path: end < 0 ? path : path.slice(0, end) };
}
