// All that a spec may hold. The reader and the JSON Schema are both made from this.
import { allowed } from "../rules/allowed.js";
import { forbidden } from "../rules/forbidden.js";
import { RULE_KINDS } from "../rules/kinds.js";
import { privileges } from "../rules/privileges.js";
import { publicFiles } from "../rules/public.js";
import { required } from "../rules/required.js";
import { RULE_OPTIONS } from "../rules/rule.js";
import { flag, type JsonSchema, listOf, mapOf, record, type Shape, text, unread, words } from "./shape.js";

/** The kinds of rule that may stand on a module, which is then their subject. */
export const MODULE_RULE_KINDS = [allowed, forbidden, required, publicFiles, privileges];

export const MODULE = record(
  "A module: what belongs to it, and its rules.",
  {
    files: words("Files, folders and globs. `!` takes some out; `<name>` makes one module for each folder."),
    packages: words("Package names and globs. A package covers its subpaths."),
    ...Object.fromEntries(MODULE_RULE_KINDS.map((kind) => [kind.key, kind.fields[kind.key]!])),
    ignore_types: flag("Whether this module's type-only dependencies are free."),
    indirect: flag("Whether this module's indirect dependencies have to be allowed too."),
    ...RULE_OPTIONS,
  },
  { gems: "packages" },
);

/** `from` reads better in a rule on dependencies and `in` in a rule on code, but either will do. */
export const RULE_MAPPINGS = RULE_KINDS.map((kind) => ({
  kind,
  shape: record(kind.about, { ...kind.fields, ...RULE_OPTIONS }, { in: "from", from: "in" }),
}));

export const SENTENCE_MAPPING = record("A sentence with options.", {
  rule: text("A sentence, such as `web must not depend on db`."),
  ...RULE_OPTIONS,
});

const RULE_SCHEMA: JsonSchema = {
  anyOf: [
    { description: "A sentence, such as `web must not depend on db`.", type: "string" },
    { ...SENTENCE_MAPPING.schema, required: ["rule"] },
    ...RULE_MAPPINGS.map(({ kind, shape }) => ({ ...shape.schema, required: [kind.key] })),
  ],
};

const VERSION: Shape<1> = {
  schema: { description: "Tells the long form from the short one.", const: 1 },
  read: (node, _label, faults) =>
    node.kind === "text" && /^1(\.0)?$/.test(node.text)
      ? 1
      : faults.add(node.at, "the only `version` that this archcheck knows is 1"),
};

const MODULES = mapOf("The modules. A file or package belongs to the first that matches it.", "module", {
  ...MODULE,
  schema: { $ref: "#/definitions/module" },
});

export const SHORT_FORM = MODULES;

export const LONG_FORM = record("The long form.", {
  version: VERSION,
  exclude: words("Files, folders and globs that are left out altogether."),
  modules: MODULES,
  rules: listOf("Sentences and rule mappings.", unread({ $ref: "#/definitions/rule" })),
  phrases: mapOf(
    "The team's own sentences: a regular expression, and what it stands for, with `$1` for its first group.",
    "phrase",
    unread({ type: ["string", "object", "array"] }),
  ),
});

export function specSchema(): JsonSchema {
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "archcheck spec",
    if: { type: "object", required: ["version"], properties: { version: { not: { type: "object" } } } },
    then: LONG_FORM.schema,
    else: SHORT_FORM.schema,
    definitions: { module: MODULE.schema, rule: RULE_SCHEMA },
  };
}
