// Markup that is written in a string: `innerHTML = '<a onclick="save()">'`, a Vue `template`, a Stimulus action.
import { readHtml, readStimulusActions } from "../syntax/templates/html.js";
import { Notes } from "../syntax/templates/notes.js";
import type { Walk } from "./walk.js";

const HAS_CODE = /(?:^|\s)(?:on[a-zA-Z]+|(?:v-|x-|ng-|[:@])[\w.:-]+)=\\?["']|<\w[^<]*\{\{|href=\\?["']javascript:/;
const IS_ACTION = /^(?:[\w:.@+-]+->)?[a-z][a-z\d-]*#\w+(?:[\s:]|$)/;

/** The names that such markup mentions count as strings of the code. */
export function noteMarkup(walk: Walk, text: string): void {
  // The template in a decorator is followed exactly, as that of its class.
  if (walk.inDecorator) return;
  const hasCode = text.length > 8 && HAS_CODE.test(text);
  if (!hasCode && !IS_ACTION.test(text)) return;
  // A piece of a concatenation may start inside a tag.
  const notes = new Notes(/^[^<]*=/.test(text) ? `<a ${text} ` : ` ${text} `);
  (hasCode ? readHtml : readStimulusActions)(notes);
  for (const { path } of notes.toTemplate().mentions) walk.unit.strings.push(...path);
}
