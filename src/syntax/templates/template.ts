/** A chain of names that a template evaluates. `cart.items[0].total()` is two: `cart.items` and `total`. */
export interface Mention {
  readonly path: readonly string[];
  /** The first name is a variable of the component. Otherwise it is a member of a value that the template made itself. */
  readonly rooted: boolean;
  /** A key that is not spelled out follows the chain, as in `actions[name]`. */
  readonly computed?: boolean;
  /** What the computed key picks is called. */
  readonly called?: boolean;
  /** It stands in an attribute of this component's tag or, in Angular, in a binding to the input of this name. */
  readonly givenTo?: string;
  readonly line: number;
}

/** What a template does with code. */
export interface Template {
  readonly mentions: readonly Mention[];
  /** The files, as written, that it imports from. It uses their default exports, and those that it mentions. */
  readonly imports?: readonly string[];
  /** The files that it loads as a whole, as a script tag does. */
  readonly loads?: readonly string[];
  /** The strings in its code that could be a name. */
  readonly strings?: readonly string[];
}

export interface TemplateReader {
  /** With the dot: `.hbs`. */
  readonly extensions: readonly string[];
  read(text: string): Template;
}
