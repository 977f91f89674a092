import type { Template } from "./templates/template.js";

export interface Script {
  /** As long as the file's text, with all but the scripts blanked out, so that every offset is the file's own. */
  readonly code: string;
  readonly language: "js" | "ts" | "tsx" | "dts";
}

export function scriptOf(text: string, file: string): Script {
  if (/\.d(\.\w+)?\.[cm]?ts$/.test(file)) return { code: text, language: "dts" };
  if (/\.[cm]?ts$/.test(file)) return { code: text, language: "ts" };
  return { code: text, language: file.endsWith(".tsx") ? "tsx" : "js" };
}

/** What the markup of a Vue, Svelte or Astro file does with its scripts. Undefined for any other file. */
export function templateOf(_text: string, _file: string): Template | undefined {
  return undefined;
}
