import { readAstro } from "./templates/astro.js";
import { skipTrivia } from "./templates/code.js";
import type { ScriptBlock } from "./templates/embedded.js";
import { blank, Notes } from "./templates/notes.js";
import { readSvelte } from "./templates/svelte.js";
import type { Template } from "./templates/template.js";
import { readVue } from "./templates/vue.js";

export interface Script {
  /** As long as the file's text, with all but the scripts blanked out, so that every offset is the file's own. */
  readonly code: string;
  readonly language: "js" | "ts" | "tsx" | "dts";
}

export function scriptOf(text: string, file: string): Script {
  const blocks = readerOf(file)?.(new Notes(text));
  if (blocks) return { code: keepOnly(text, blocks), language: languageOf(blocks) };
  if (/\.d(\.\w+)?\.[cm]?ts$/.test(file)) return { code: text, language: "dts" };
  if (/\.[cm]?ts$/.test(file)) return { code: text, language: "ts" };
  return { code: text, language: file.endsWith(".tsx") ? "tsx" : "js" };
}

/** What the markup of a Vue, Svelte or Astro file does with its scripts. Undefined for any other file. */
export function templateOf(text: string, file: string): Template | undefined {
  const read = readerOf(file);
  if (!read) return undefined;
  const notes = new Notes(text);
  read(notes);
  return notes.toTemplate();
}

function readerOf(file: string): ((notes: Notes) => ScriptBlock[]) | undefined {
  if (file.endsWith(".vue")) return readVue;
  if (file.endsWith(".svelte")) return readSvelte;
  return file.endsWith(".astro") ? readAstro : undefined;
}

function languageOf(blocks: readonly ScriptBlock[]): Script["language"] {
  const uses = (pattern: RegExp): boolean => blocks.some(({ lang }) => pattern.test(lang ?? ""));
  if (uses(/^tsx$/)) return "tsx";
  if (!uses(/^ts$|typescript$/)) return "js";
  return uses(/^jsx$/) ? "tsx" : "ts";
}

function keepOnly(text: string, blocks: readonly ScriptBlock[]): string {
  let code = "";
  for (const { start, end } of blocks) {
    if (start < code.length) continue;
    const script = text.slice(start, end);
    const gap = blank(text.slice(code.length, start));
    code += (code ? separate(gap, script) : gap) + script;
  }
  return code + blank(text.slice(code.length));
}

/**
 * Makes the gap before a script end the statement before it. A bare `;` would become part of that statement, whose range
 * would then cover the markup. So a line end does it, and a statement of its own where the script could continue one.
 */
function separate(gap: string, script: string): string {
  const continues = /[([`+\-/<;]/.test(script[skipTrivia(script, 0)] ?? "");
  const ending = (/[\r\n]/.test(gap.slice(0, -2)) ? "" : "\n") + (continues ? "0;" : "");
  return gap.slice(0, gap.length - ending.length) + ending;
}
