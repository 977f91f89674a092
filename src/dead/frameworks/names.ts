/** Tests names against a record's list, in which `*` stands for any text. */
export function nameMatcher(patterns: readonly string[] = []): (name: string) => boolean {
  const exact = new Set(patterns);
  const wild = patterns
    .filter((pattern) => pattern.includes("*"))
    .map((pattern) => pattern.replace(/[^\w*]/g, "\\$&").replace(/\*+/g, ".*"));
  const expression = wild.length > 0 ? new RegExp(`^(?:${wild.join("|")})$`) : undefined;
  return (name) => exact.has(name) || expression?.test(name) === true;
}

/** The lists of a table whose keys match a name. */
export function listedUnder(
  table: Readonly<Record<string, readonly string[]>> | undefined,
  name: string,
): (readonly string[])[] {
  return Object.entries(table ?? {}).flatMap(([key, names]) => (nameMatcher(key.split(" "))(name) ? [names] : []));
}
