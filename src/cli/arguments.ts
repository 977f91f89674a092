// Rewrites the spellings that every command accepts into the ones that commander knows.
import type { Command, Option } from "commander";
import { InputError } from "../errors.js";
import { kindOf } from "../project/disk.js";
import { resolvePath } from "../project/posix.js";
import { readLines } from "../project/text.js";

/** Hides the dash of `-path` from commander. No real argument can hold this character. */
const OPERAND_MARK = "\0";

/** An argument, and the `@file`s that it came through. */
interface Argument {
  readonly text: string;
  readonly from: readonly string[];
}

export function normaliseArguments(command: Command, args: readonly string[], cwd: string): string[] {
  const options = command.createHelp().visibleOptions(command).concat(command.options);
  const pending: Argument[] = args.map((text) => ({ text, from: [] })).reverse();
  const result: string[] = [];
  let emptyFile: string | undefined;
  let hasOperand = false;
  for (let argument = pending.pop(); argument; argument = pending.pop()) {
    const { text } = argument;
    if (text === "--" || command.commands.some((sub) => sub.name() === text)) {
      return [...result, text, ...pending.reverse().map((rest) => rest.text)];
    }
    if (isArgumentFile(text, cwd)) {
      const listed = readArgumentFile(argument, cwd);
      if (listed.length === 0) emptyFile = text.slice(1);
      for (const one of listed.reverse()) pending.push(one);
      continue;
    }
    hasOperand ||= !text.startsWith("-");
    const words = respell(text, options, cwd);
    result.push(...words);
    const awaitsValue = options.some((option) => option.required && [option.long, option.short].includes(words[0]));
    if (awaitsValue && words.length === 1 && pending.length > 0) result.push(pending.pop()!.text);
  }
  // With no paths left, a command would fall back on the whole project.
  if (emptyFile && !hasOperand) throw new InputError(`${emptyFile} lists no arguments; write one on each line`);
  return result;
}

export function restoreOperand(text: string): string {
  return text.startsWith(OPERAND_MARK) ? text.slice(OPERAND_MARK.length) : text;
}

/** `@modal` may be a folder and `@Input()` a pattern, so only a file that exists is expanded. */
function isArgumentFile(text: string, cwd: string): boolean {
  if (!text.startsWith("@") || kindOf(resolvePath(cwd, text))) return false;
  const kind = kindOf(resolvePath(cwd, text.slice(1)));
  return kind !== undefined && kind !== "folder";
}

function readArgumentFile({ text, from }: Argument, cwd: string): Argument[] {
  const name = text.slice(1);
  const file = resolvePath(cwd, name);
  if (from.includes(file)) throw new InputError(`${name} includes itself; take the line ${text} out`);
  return readLines(file, name)
    .flatMap((line) => splitFlagFromValue(line.text))
    .map((word) => ({ text: word, from: [...from, file] }));
}

/** A path may hold spaces, but the name of a flag cannot. */
function splitFlagFromValue(line: string): string[] {
  const match = /^(--[\w-]+|-[a-zA-Z])\s+(.+)$/.exec(line);
  return match ? match.slice(1) : [line];
}

function respell(text: string, options: readonly Option[], cwd: string): string[] {
  if (text.startsWith("--")) return respellLong(text, options);
  return text.startsWith("-") && text !== "-" ? respellShort(text, options, cwd) : [text];
}

function respellLong(text: string, options: readonly Option[]): string[] {
  const [name = "", ...value] = text.split("=");
  const option = options.find(({ long }) => long?.replaceAll("_", "-") === name.replaceAll("_", "-"));
  if (!option?.long) return [text];
  if (value.length > 0 && !option.required && !option.optional) throw new InputError(`${option.long} takes no value`);
  return [[option.long, ...value].join("=")];
}

/** `-v`, `-vy`, `-m30` and `-C=cmd` are flags. `-vendor` and `-examples` are paths, whatever letter they start with. */
function respellShort(text: string, options: readonly Option[], cwd: string): string[] {
  const optionFor = (letter: string): Option | undefined => options.find(({ short }) => short === `-${letter}`);
  const [first = "", ...others] = text.slice(1);
  const rest = others.join("");
  const option = optionFor(first);
  if (option && rest === "") return [text];
  if (option?.required && rest.startsWith("=")) return [`-${first}`, rest.slice(1)];
  if (kindOf(resolvePath(cwd, text.slice(1)))) return [OPERAND_MARK + text];
  if (option?.required && /^\d+$/.test(rest)) return [`-${first}`, rest];
  if ([first, ...others].every((letter) => optionFor(letter)?.required === false)) return [text];
  if (rest === "") return [text];
  if (options.some(({ long }) => long === `-${text.split("=")[0]}`)) {
    throw new InputError(`unknown option '${text}'; did you mean -${text}?`);
  }
  return [OPERAND_MARK + text];
}
