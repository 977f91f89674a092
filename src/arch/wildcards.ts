/** The source of a regular expression, without groups, for a name with `*`, `**` and `{a,b}`. */
export function wildcardExpression(glob: string): string {
  return glob.replace(/\{([^{}]*)\}|\*+|\W/g, (mark, choices?: string) => {
    if (choices !== undefined)
      return `(?:${choices
        .split(/\s*,\s*/)
        .map(wildcardExpression)
        .join("|")})`;
    if (mark.startsWith("*")) return mark === "*" ? "[^/]*" : ".*";
    return `\\${mark}`;
  });
}
