// A shape both reads a part of the spec and describes it as JSON Schema, so the two cannot drift apart.
import { splitPatterns } from "../../project/paths.js";
import { closest } from "../did-you-mean.js";
import type { Faults } from "./faults.js";
import type { Word, YamlNode } from "./yaml.js";

export type JsonSchema = Readonly<Record<string, unknown>>;

export interface Shape<T> {
  readonly schema: JsonSchema;
  /** `label` names the value in a fault. Undefined when there was one. */
  read(node: YamlNode, label: string, faults: Faults): T | undefined;
}

export type Fields = Readonly<Record<string, Shape<unknown>>>;
export type ValueOf<S> = S extends Shape<infer T> ? T : never;
export type ValuesOf<F extends Fields> = { readonly [K in keyof F]?: ValueOf<F[K]> };

const FOUND = { text: "text", empty: "empty", list: "a list", map: "a mapping" };

export function mismatch(node: YamlNode, label: string, expected: string, faults: Faults): undefined {
  const found = node.kind === "text" ? `\`${node.text}\`` : FOUND[node.kind];
  return faults.add(node.at, `${label} has to be ${expected}, but is ${found}`);
}

export function text(description: string): Shape<Word> {
  return {
    schema: { description, type: "string", minLength: 1 },
    read: (node, label, faults) =>
      node.kind === "text" && node.text.trim() !== ""
        ? { text: node.text.trim(), at: node.at }
        : mismatch(node, label, "text (in quotes, if it starts with a bracket or holds `: `)", faults),
  };
}

export function flag(description: string): Shape<boolean> {
  return {
    schema: { description, type: "boolean" },
    read(node, label, faults) {
      const word = node.kind === "text" ? node.text.toLowerCase() : "";
      if (["true", "yes", "on"].includes(word)) return true;
      return ["false", "no", "off"].includes(word) ? false : mismatch(node, label, "true or false", faults);
    },
  };
}

export function choice<const T extends string>(description: string, options: readonly T[]): Shape<T> {
  return {
    schema: { description, enum: options },
    read: (node, label, faults) =>
      options.find((option) => node.kind === "text" && node.text === option) ??
      mismatch(node, label, options.join(" or "), faults),
  };
}

/** A list, or one string with commas. Lists may nest, which lets an alias stand in one. */
export function words(description: string): Shape<Word[]> {
  const read = (node: YamlNode, label: string, faults: Faults): Word[] | undefined => {
    if (node.kind === "list") return node.items.flatMap((item) => readItem(item, label, faults));
    if (node.kind === "text") return splitPatterns(node.text).map((part) => ({ text: part, at: node.at }));
    return mismatch(node, label, "a list or a comma-separated string (`[]` for none)", faults);
  };
  const readItem = (item: YamlNode, label: string, faults: Faults): Word[] =>
    (item.kind === "text" || item.kind === "list"
      ? read(item, label, faults)
      : mismatch(item, `each entry of ${label}`, "text", faults)) ?? [];
  const word = ["string", "number"];
  return { schema: { description, type: [...word, "array"], items: { type: [...word, "array"] } }, read };
}

export function listOf<T>(description: string, item: Shape<T>): Shape<T[]> {
  return {
    schema: { description, type: ["array", "null"], items: item.schema },
    read(node, label, faults) {
      if (node.kind === "empty") return [];
      if (node.kind !== "list") return mismatch(node, label, "a list, with `- ` before each entry", faults);
      return node.items
        .map((entry) => item.read(entry, `an entry of ${label}`, faults))
        .filter((value) => value !== undefined);
    },
  };
}

/** A mapping whose keys the user picks. An entry with a fault keeps its key, so that one fault does not cause more. */
export function mapOf<T>(description: string, noun: string, value: Shape<T>): Shape<[Word, T | undefined][]> {
  return {
    schema: { description, type: "object", additionalProperties: value.schema },
    read: (node, label, faults) =>
      node.kind === "map"
        ? node.entries.map((entry) => [entry.key, value.read(entry.value, `${noun} \`${entry.key.text}\``, faults)])
        : mismatch(node, label, `a mapping with a key for each ${noun}`, faults),
  };
}

/** A mapping with known keys. `synonyms` gives other spellings of some. */
export function record<F extends Fields>(
  description: string,
  fields: F,
  synonyms: Readonly<Record<string, string>> = {},
): Shape<ValuesOf<F>> {
  const spellings = new Map(Object.keys(fields).map((key) => [key, key]));
  for (const [synonym, key] of Object.entries(synonyms)) if (key in fields) spellings.set(synonym, key);
  const properties = Object.fromEntries([...spellings].map(([spelling, key]) => [spelling, fields[key]!.schema]));
  return {
    schema: { description, type: "object", properties, additionalProperties: false },
    read(node, label, faults) {
      const keys = Object.keys(fields);
      if (node.kind !== "map") return mismatch(node, label, `a mapping, with a key such as \`${keys[0]}\``, faults);
      const values: Record<string, unknown> = {};
      const misspelt: Record<string, undefined> = {};
      for (const { key, value } of node.entries) {
        const name = spellings.get(key.text);
        if (name === undefined) {
          const meant = closest(key.text, spellings.keys());
          // So that the key is not also missed.
          if (meant) misspelt[spellings.get(meant)!] = undefined;
          const remedy = meant ? `did you mean \`${meant}\`?` : `the keys are ${keys.join(", ")}`;
          faults.add(key.at, `unknown key \`${key.text}\` in ${label}; ${remedy}`);
        } else if (name in values)
          faults.add(key.at, `\`${name}\` is given twice in ${label}, under two names; keep one`);
        else values[name] = fields[name]!.read(value, `\`${key.text}\``, faults);
      }
      return { ...misspelt, ...values } as ValuesOf<F>;
    },
  };
}

/** Left as it is, to be read once more is known. */
export function unread(schema: JsonSchema): Shape<YamlNode> {
  return { schema, read: (node) => node };
}
