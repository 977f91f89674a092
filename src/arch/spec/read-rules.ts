import { didYouMean } from "../did-you-mean.js";
import type { RuleKind, RuleOptions } from "../rules/rule.js";
import { MODULE_RULE_KINDS, RULE_MAPPINGS, SENTENCE_MAPPING } from "./definition.js";
import type { Faults } from "./faults.js";
import type { ModuleNames } from "./module-names.js";
import type { Phrases } from "./phrases.js";
import { mismatch } from "./shape.js";
import type { StatedRule } from "./spec.js";
import { valueOf, type Word, type YamlNode } from "./yaml.js";

type Values = RuleOptions & Readonly<Record<string, unknown>>;

/** What a rule takes over from the sentences that it was reduced from. */
interface Inherited {
  readonly options: RuleOptions;
  readonly trail: readonly string[];
}

/** Turns each way of writing a rule into a `StatedRule`. */
export class RuleReader {
  readonly rules: StatedRule[] = [];
  private readonly timesStated = new Map<string, number>();

  constructor(
    private readonly names: ModuleNames,
    private readonly phrases: Phrases,
    private readonly faults: Faults,
  ) {}

  readFromModule(name: Word, values: Values): void {
    for (const kind of MODULE_RULE_KINDS) {
      if (values[kind.key] !== undefined) this.add(kind, { ...values, from: [name], in: [name] }, name.at, []);
    }
  }

  read(node: YamlNode, inherited: Inherited = { options: {}, trail: [] }): void {
    if (node.kind === "text") this.readSentence(node, inherited);
    else if (node.kind === "list") for (const item of node.items) this.read(item, inherited);
    else if (node.kind === "empty") mismatch(node, "a rule", "a sentence or a mapping", this.faults);
    else if (valueOf(node, "rule")) {
      const { rule, ...options } = SENTENCE_MAPPING.read(node, "a rule", this.faults)!;
      if (rule) this.readSentence(rule, { ...inherited, options: { ...options, ...inherited.options } });
    } else this.readMapping(node, inherited);
  }

  private readSentence(sentence: Word, { options, trail }: Inherited): void {
    const reduction = this.phrases.reduce(sentence, trail);
    if (reduction) this.read(reduction.node, { options, trail: reduction.trail });
  }

  private readMapping(node: YamlNode & { kind: "map" }, { options, trail }: Inherited): void {
    const present = RULE_MAPPINGS.filter(({ kind }) => valueOf(node, kind.key));
    const mapping = present.find(({ kind }) => present.every((other) => other.kind.key in kind.fields));
    if (!mapping) {
      const keys = present.map(({ kind }) => `\`${kind.key}\``);
      const several = `a mapping holds one rule, but this one has ${keys.join(" and ")}; give each its own \`-\``;
      this.faults.add(node.at, keys.length > 0 ? several : describeUnknownKind(node.entries.map(({ key }) => key)));
      return;
    }
    const { kind, shape } = mapping;
    const values: Values = { ...shape.read(node, `a \`${kind.key}\` rule`, this.faults), ...options };
    if ("from" in kind.fields && !("from" in values)) {
      this.faults.add(node.at, `a \`${kind.key}\` rule needs \`from\`, with the modules that it is for`);
    } else if (values[kind.key] !== undefined) this.add(kind, values, node.at, trail);
  }

  private add(kind: RuleKind, values: Values, at: number, trail: readonly string[]): void {
    const rule = kind.compile(values, { names: this.names, faults: this.faults, at });
    if (!rule) return;
    const times = (this.timesStated.get(rule.text) ?? 0) + 1;
    this.timesStated.set(rule.text, times);
    const options = { ...values, ...rule.options };
    this.rules.push({
      ...rule,
      text: times > 1 ? `${rule.text} (${times})` : rule.text,
      line: this.faults.lineAt(at),
      because: options.because?.text ?? null,
      severity: options.severity ?? "error",
      except: options.except ?? [],
      phrase: trail[0] === rule.text ? undefined : trail[0],
    });
  }
}

function describeUnknownKind(keys: readonly Word[]): string {
  const known = ["rule", ...RULE_MAPPINGS.map(({ kind }) => kind.key)];
  for (const { text } of keys) {
    const remedy = didYouMean(text, known);
    if (remedy) return `unknown key \`${text}\` in a rule; ${remedy}`;
  }
  const has = keys.map(({ text }) => `\`${text}\``).join(", ");
  return `a rule needs one of the keys ${known.join(", ")}; this one has ${has || "none"}`;
}
