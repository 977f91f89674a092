/** A chain of names that a template evaluates. `cart.items[0].total()` is two: `cart.items` and `total`. */
export interface Mention {
  readonly path: readonly string[];
  /** The first name is a variable of the component. Otherwise it is a member of a value that the template made itself. */
  readonly rooted: boolean;
  /** A key that is not spelled out follows the chain, as in `actions[name]`. */
  readonly computed?: boolean;
  readonly line: number;
}

/** What a template does with code. */
export interface Template {
  readonly mentions: readonly Mention[];
  /** The files that it loads, as written: the `src` of a script tag, the specifier of an import. */
  readonly loads?: readonly string[];
  /** The strings in its code that could be a name. */
  readonly strings?: readonly string[];
}

export interface TemplateReader {
  /** With the dot: `.hbs`. */
  readonly extensions: readonly string[];
  read(text: string): Template;
}
