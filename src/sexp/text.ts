import { type Atom, type Child, Sexp } from "./node.js";
import { atomOfWord, Scanner } from "./scanner.js";

/** Their atoms are text rather than names, and read better in quotes. */
const TEXT_TYPES = new Set(["str", "quasi", "regexp", "jsx-text", "directive-text", "flow-str", "shebang"]);

/** What a pattern gives a meaning to is quoted too, so that a printed tree is a pattern for itself. */
const PLAIN_WORD = /^(?![$/]|(?:_|\.\.\.)$)[^\s()[\]";\p{C}]+$/u;

/** The tree as text. A node that does not fit into `width` columns has its nodes on lines of their own. */
export function toText(tree: Sexp, { width = Infinity }: { readonly width?: number } = {}): string {
  const pieces: string[] = [];
  const write = (node: Sexp, indent: string): void => {
    const flat = width === Infinity || roomLeft(node, width - indent.length) >= 0;
    let broken = false;
    pieces.push("(", wordOf(node.type));
    for (const child of node.body) {
      broken ||= !flat && child instanceof Sexp;
      pieces.push(broken ? `\n${indent}  ` : " ");
      if (child instanceof Sexp) write(child, flat ? indent : `${indent}  `);
      else pieces.push(textOfAtom(child, node));
    }
    pieces.push(")");
  };
  write(tree, "");
  return pieces.join("");
}

/** Stops counting as soon as there is no room, so that printing stays linear. */
function roomLeft(node: Sexp, room: number): number {
  let left = room - node.type.length - 2;
  for (const child of node.body) {
    if (left < 0) break;
    left = child instanceof Sexp ? roomLeft(child, left - 1) : left - 1 - textOfAtom(child, node).length;
  }
  return left;
}

function textOfAtom(atom: Atom, parent: Sexp): string {
  if (typeof atom !== "string") return Object.is(atom, -0) ? "-0" : String(atom);
  return TEXT_TYPES.has(parent.type) ? JSON.stringify(atom) : wordOf(atom);
}

function wordOf(text: string): string {
  return PLAIN_WORD.test(text) && atomOfWord(text) === text ? text : JSON.stringify(text);
}

/** Reads what `toText` writes. `file` is the name that errors give. */
export function fromText(text: string, file: string = "text"): Sexp {
  const scanner = new Scanner(text, file);
  const type = (): string => (scanner.peek() === '"' ? scanner.string() : scanner.word("the type of a node"));
  const child = (): Child => {
    if (scanner.peek() === "(") return new Sexp(...scanner.list(")", type, child));
    return scanner.peek() === '"' ? scanner.string() : atomOfWord(scanner.word("a node or an atom"));
  };
  if (scanner.peek() !== "(") scanner.fail("a tree starts with `(`");
  return scanner.whole(child) as Sexp;
}
