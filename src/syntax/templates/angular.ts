import { readCode, readPattern } from "./code.js";
import { readInterpolation, readInterpolations } from "./embedded.js";
import { type Element, walkMarkup } from "./markup.js";
import { matchAt, Notes } from "./notes.js";
import type { Template } from "./template.js";

const BINDING = /^(?:[[(*@:]|(?:bind|on|bindon|v)-)/;
/** Angular's own directives call no method of what they are given. */
const INPUT = /^\[\(?(?!ng[A-Z]|(?:class|style|routerLink|queryParams)\])([\w$]+)\)?\]$/;
const VARIABLE = /^(?:#|let-|ref-)(.+)/;
const BLOCK = /@(?:else\s+)?(\w+)\s*\(/y;
const LET = /@(?=let\s)/y;
/** `{count, plural, …}` */
const MESSAGE = /\{([^{},]+),\s*(?:plural|select|selectordinal)\s*,/y;

export function readAngularTemplate(text: string): Template {
  const notes = new Notes(text);
  walkMarkup(text, 0, {
    inText: (at) => readInText(notes, at),
    // The quotes around a value may stand inside its interpolation too.
    inTag: (at) => at + (matchAt(/\{\{[^{}<>\n]*\}\}/y, text, at)?.[0].length ?? 0),
    element: (element) => readAngularElement(notes, element),
  });
  return notes.toTemplate();
}

/** Reads one expression of a decorator's `host`. */
export function readAngularBinding(text: string): Template {
  const notes = new Notes(text);
  readCode(notes, { start: 0, end: text.length });
  return notes.toTemplate();
}

function readAngularElement(notes: Notes, { attributes }: Element): void {
  for (const { name, start, value } of attributes) {
    const variable = VARIABLE.exec(name);
    if (variable) notes.local(variable[1]!);
    if (!value) continue;
    if (name.startsWith("let-")) notes.member([value.text || "$implicit"], start);
    else if (BINDING.test(name)) notes.givenTo(INPUT.exec(name)?.[1], () => readCode(notes, value));
    else readInterpolations(notes, value);
  }
}

function readInText(notes: Notes, at: number): number {
  const { text } = notes;
  const block = matchAt(BLOCK, text, at);
  if (block) {
    const start = at + block[0].length;
    const end = readCode(notes, { start, end: text.length }, { closer: ")" });
    const loop = block[1] === "for" ? text.slice(start, end).search(/\sof\s/) : -1;
    if (loop > 0) readPattern(notes, { start, end: start + loop });
    return end;
  }
  if (matchAt(LET, text, at)) return readCode(notes, { start: at + 1, end: text.length }, { closer: ";" });
  const message = matchAt(MESSAGE, text, at);
  if (message) return readCode(notes, { start: at + 1, end: at + 1 + message[1]!.length });
  // In a message, a case's own brace may stand right before an interpolation.
  return text.startsWith("{{{", at) ? readInterpolation(notes, at + 1) : readInterpolation(notes, at);
}
