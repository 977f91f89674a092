import { InputError } from "../../errors.js";
import { readLines } from "../../project/text.js";
import { compareText } from "../../collections.js";
import type { Request } from "./log-line.js";
import { normalised, readRoutePath, type RoutePath } from "./route-path.js";

export interface Route extends RoutePath {
  readonly method: string;
  /** Whitelist entries. Lines with the same method and path are one route. */
  readonly handlers: string[];
}

/** Routes by their fixed first steps, so that a request is tested against few of them. */
interface Branch {
  readonly routes: Route[];
  readonly next: Map<string, Branch>;
}

/** Stands for the handler of a route that has none with a name. */
export const NO_HANDLER = "-";
const ANY_METHOD = "ALL";

const LINE = /^([A-Za-z-]+|\*)\s+([/*]\S*)\s+(\S.*)$/;
/** Servers refuse longer ones, and only the start of a path can tell routes apart. */
const LONGEST_PATH = 2048;

export class RouteTable {
  /** The most specific first. */
  readonly routes: readonly Route[];
  private readonly root: Branch = { routes: [], next: new Map() };

  /** Throws `InputError`. */
  constructor(file: string, shownAs: string) {
    const routes = new Map<string, Route>();
    for (const { text, line } of readLines(file, shownAs)) {
      const [, word, path, handler] = LINE.exec(text) ?? [];
      if (!handler)
        throw new InputError(
          `${shownAs}:${line}: write a method, a path and a handler, as in \`GET /users/:id Users#show\``,
        );
      const method = word!.toUpperCase().replace(/^(\*|ANY)$/, ANY_METHOD);
      const key = `${method} ${path}`;
      if (!routes.has(key)) routes.set(key, { ...pathAt(path!, `${shownAs}:${line}`), method, handlers: [] });
      if (handler !== NO_HANDLER) routes.get(key)!.handlers.push(handler);
    }
    if (routes.size === 0) throw new InputError(`${shownAs} has no routes; \`--print-routes\` writes them`);
    const fallsBack = ({ method }: Route): number => (method === ANY_METHOD ? 2 : method === "GET" ? 1 : 0);
    this.routes = [...routes.values()].sort((a, b) => compareText(a.rank, b.rank) || fallsBack(a) - fallsBack(b));
    for (const route of this.routes) this.branchFor(route.prefix).routes.push(route);
  }

  /** A route for GET answers HEAD too. */
  routeFor(request: Request): Route | undefined {
    const path = normalised(request.path.slice(0, LONGEST_PATH));
    const steps = path.split("/");
    const answers = ({ method, pattern }: Route): boolean =>
      (method === request.method || method === ANY_METHOD || (method === "GET" && request.method === "HEAD")) &&
      pattern.test(path);
    const findIn = (branch: Branch | undefined, depth: number): Route | undefined =>
      branch && (findIn(branch.next.get(steps[depth]!), depth + 1) ?? branch.routes.find(answers));
    return findIn(this.root, 1);
  }

  private branchFor(prefix: readonly string[]): Branch {
    let branch = this.root;
    for (const step of prefix) {
      if (!branch.next.has(step)) branch.next.set(step, { routes: [], next: new Map() });
      branch = branch.next.get(step)!;
    }
    return branch;
  }
}

function pathAt(path: string, place: string): RoutePath {
  try {
    return readRoutePath(path);
  } catch (error) {
    const cause = (error as SyntaxError).message.replace(/^Invalid regular expression.*: /, "");
    throw new InputError(`${place}: cannot read the path ${path} (${cause})`);
  }
}
