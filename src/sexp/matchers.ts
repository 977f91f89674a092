// The matchers that compose. The library gives this module out as `m`.
import { bind, type Captures, Matcher, matchList, type Pattern, toMatcher, where } from "./matcher.js";
import { Sexp } from "./node.js";

export { where };

/** One node or atom. */
export const anything: Matcher = where(() => true);

export const atom: Matcher = where((child) => !(child instanceof Sexp));

/** Any number of children: as few as lets the whole pattern match. */
export const rest: Matcher = new Matcher((siblings, index, captures, next) => {
  for (let end = index; end <= siblings.length; end++) {
    const found = next(end, captures);
    if (found) return found;
  }
  return undefined;
}, true);

/** A node of this type whose whole body matches `parts`. */
export function node(type: Pattern, ...parts: Pattern[]): Matcher {
  const head = toMatcher(type);
  const body = parts.map(toMatcher);
  return new Matcher((siblings, index, captures, next) => {
    const child = siblings[index];
    if (!(child instanceof Sexp) || (typeof type === "string" && child.type !== type)) return undefined;
    return head.step([child.type], 0, captures, (_, typed) =>
      matchList(body, child.body, typed, (found) => next(index + 1, found)),
    );
  });
}

/** A node of this type, whatever its body. */
export function type(name: Pattern): Matcher {
  return node(name, rest);
}

/** A node that has a match in its body. */
export function includes(pattern: Pattern): Matcher {
  return node(anything, rest, pattern, rest);
}

/** A node that has a match anywhere below it. */
export function descendant(pattern: Pattern): Matcher {
  const wanted = toMatcher(pattern);
  return new Matcher((siblings, index, captures, next) => {
    const below = (parent: unknown): Captures | undefined => {
      if (!(parent instanceof Sexp)) return undefined;
      for (let i = 0; i < parent.body.length; i++) {
        const found =
          wanted.step(parent.body, i, captures, (_, more) => next(index + 1, more)) ?? below(parent.body[i]);
        if (found) return found;
      }
      return undefined;
    };
    return below(siblings[index]);
  });
}

export function any(...patterns: Pattern[]): Matcher {
  const choices = patterns.map(toMatcher);
  return new Matcher((siblings, index, captures, next) => {
    for (const choice of choices) {
      const found = choice.step(siblings, index, captures, next);
      if (found) return found;
    }
    return undefined;
  }, choices.some(isVariadic));
}

/** What every pattern matches. */
export function all(...patterns: Pattern[]): Matcher {
  const [first = anything, ...others] = patterns.map(toMatcher);
  if (others.length === 0) return first;
  const second = all(...others);
  return new Matcher(
    (siblings, index, captures, next) =>
      first.step(siblings, index, captures, (end, found) =>
        second.step(siblings, index, found, (otherEnd, more) => (otherEnd === end ? next(end, more) : undefined)),
      ),
    first.variadic && second.variadic,
  );
}

/** One child that the pattern does not match. */
export function not(pattern: Pattern): Matcher {
  const unwanted = toMatcher(pattern);
  return new Matcher((siblings, index, captures, next) =>
    index >= siblings.length || unwanted.step(siblings, index, captures, (_, found) => found)
      ? undefined
      : next(index + 1, captures),
  );
}

/** What `pattern` matches, where one of the siblings after it matches `sibling`. */
export function followedBy(pattern: Pattern, sibling: Pattern): Matcher {
  const first = toMatcher(pattern);
  const later = [rest, toMatcher(sibling), rest];
  return new Matcher(
    (siblings, index, captures, next) =>
      first.step(siblings, index, captures, (end, found) =>
        matchList(later, siblings.slice(end), found, (more) => next(end, more)),
      ),
    first.variadic,
  );
}

/** Names what the pattern matches. Where a name stands twice, it has to be equal trees. */
export function capture(name: string, pattern: Pattern = anything): Matcher {
  const inner = toMatcher(pattern);
  return new Matcher(
    (siblings, index, captures, next) =>
      inner.step(siblings, index, captures, (end, found) => {
        const bound = bind(found, name, inner.variadic ? siblings.slice(index, end) : siblings[index]!);
        return bound && next(end, bound);
      }),
    inner.variadic,
  );
}

function isVariadic(matcher: Matcher): boolean {
  return matcher.variadic;
}
