/** A template's mentions as one line: `a.b` is rooted, `.b` is not, and `a[]` has a computed key. */
export function chains({ mentions }) {
  const written = mentions.map(
    ({ path, rooted, computed }) => (rooted ? "" : ".") + path.join(".") + (computed ? "[]" : ""),
  );
  return [...new Set(written)].join(" ");
}
