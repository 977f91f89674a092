// Whether a name is still of use in its file, also where no identifier shows it.
import type { Declaration } from "../source/names.js";
import { wordsIn } from "../source/source-file.js";
import type { Draft } from "./draft.js";

export type CompilerOptions = Readonly<Record<string, unknown>>;

export function isUsed(draft: Draft, declaration: Declaration, options: CompilerOptions): boolean {
  return (
    draft.mentionsLeft(declaration).length > 0 ||
    isUsedUnseen(draft, declaration.name, options) ||
    isInDocType(draft, declaration.name)
  );
}

/** Whether code that is left after compiling uses it. */
export function isUsedAsValue(draft: Draft, declaration: Declaration, options: CompilerOptions): boolean {
  return draft.mentionsLeft(declaration).some(({ runs }) => runs) || isUsedUnseen(draft, declaration.name, options);
}

function isUsedUnseen(draft: Draft, name: string, options: CompilerOptions): boolean {
  const { source, tree } = draft;
  if (source.isInMarkup(name)) return true;
  if (tree.isComponent && source.names.mentionsNamed(`$${name}`).some(({ id }) => !draft.isGone(id))) return true;
  return jsxFactories(draft, options).includes(name) && source.jsx.some((element) => !draft.isGone(element));
}

/** The names that JSX may be compiled to calls of. */
export function jsxFactories({ source, tree }: Draft, options: CompilerOptions): string[] {
  if (source.jsx.length === 0) return [];
  const pragmas = [...tree.text.matchAll(/@jsx(?:Frag)?\s+([\w$]+)/g)].map((match) => match[1]!);
  if (pragmas.length > 0 || String(options.jsx).startsWith("react-jsx")) return pragmas;
  const configured = [options.jsxFactory, options.jsxFragmentFactory, options.reactNamespace].flatMap((name) =>
    typeof name === "string" ? name.split(".", 1) : [],
  );
  // A bundler's config may name the factory too, and is not read here.
  return ["React", ...(configured.length > 0 ? configured : ["h", "jsx", "createElement", "Fragment"])];
}

/** TypeScript counts `{Name}` and `{@link Name}` in a doc comment as uses. */
function isInDocType(draft: Draft, name: string): boolean {
  const { source, tree } = draft;
  return (tree.ast.comments ?? []).some(({ value, end }) => {
    if (!value.startsWith("*") || !value.includes(name)) return false;
    const types = value.match(/@\w+\s*\{[^]*?\}(?=\s|$)|\{@link[^}]*\}|@(?:see|extends|implements)\s+\S+/g) ?? [];
    if (!wordsIn(types.join(" ")).includes(name)) return false;
    const subject = source.nodeAt([tree.tokenAfter(end!)]);
    return !subject || !draft.isGone(subject) || /@(typedef|callback)\b/.test(value);
  });
}
