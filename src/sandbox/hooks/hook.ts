export interface HookEvent {
  /** `read` and `write` are of a global or its members. `call` is of any function, with or without `new`. */
  readonly kind: "call" | "read" | "write";
  /** As written, without `globalThis.`: `Date.now`, `cart.total`. A part that has no name is `?`. */
  readonly name: string;
  /** The arguments of a call, or the value that is written. An object or function is `{ type: "object" }` and so on. */
  readonly values: readonly unknown[];
  readonly file: string;
  readonly line: number;
}

/** Nothing allows. `redirect` names the global, or the member of one, that is used instead. */
export type Verdict = { readonly refuse: string } | { readonly redirect: string } | undefined | void;

export type Hook = (event: HookEvent) => Verdict;

const DOING = { call: "calling", read: "reading", write: "writing" };

/** Asks the hooks in turn, each about the name that those before it left. Gives the name if it was redirected. */
export function decide(hooks: readonly Hook[], event: HookEvent): string | undefined {
  let redirected: string | undefined;
  for (const hook of hooks) {
    const name = redirected ?? event.name;
    const verdict = hook({ ...event, name });
    if (typeof verdict !== "object" || verdict === null) continue;
    if ("redirect" in verdict) redirected = verdict.redirect;
    else if ("refuse" in verdict) {
      throw Object.assign(new Error(`${DOING[event.kind]} ${name} is refused: ${verdict.refuse}`), { name: "Refused" });
    }
  }
  return redirected;
}

/** A hook that refuses every global that is not listed. An entry covers its members: `Math` allows `Math.max`. */
export function privileges(allowed: { readonly read?: readonly string[]; readonly write?: readonly string[] }): Hook {
  return ({ kind, name }) => {
    if (kind === "call" || allowed[kind]?.some((entry) => name === entry || name.startsWith(`${entry}.`))) return;
    return { refuse: "it is not among the script's privileges" };
  };
}
