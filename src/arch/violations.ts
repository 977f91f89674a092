// Runs the rules.
import { compareText } from "../collections.js";
import type { Architecture } from "./architecture.js";
import { Exemptions } from "./exemptions/exemptions.js";
import type { Violation } from "./result.js";
import type { Breach, CheckContext } from "./rules/rule.js";
import type { Spec, StatedRule } from "./spec/spec.js";

/** Sorted. Without what is exempt. */
export async function findViolations(
  spec: Spec,
  context: Omit<CheckContext, "isExempt" | "rules">,
): Promise<Violation[]> {
  const { architecture, trees, warn } = context;
  const exemptions = new Exemptions(spec, architecture, trees);
  const found = new Map<string, Violation>();
  for (const rule of spec.rules) {
    const isExempt: CheckContext["isExempt"] = (site) => exemptions.cover(rule, site);
    for (const breach of await rule.check({ ...context, rules: spec.rules, isExempt })) {
      if (isExempt(breach)) continue;
      const violation = violationOf(breach, rule, architecture);
      const key = identityOf(breach, rule);
      const earlier = found.get(key);
      if (!earlier || goesBefore(violation, earlier)) found.set(key, violation);
    }
  }
  exemptions.warnOfFaults(warn);
  return [...found.values()].sort((a, b) => compareText(a.file_origin, b.file_origin) || comparePositions(a, b));
}

/** A use is one divergence however many rules it breaks. */
function identityOf({ file, origin, target, symbol, to, line, column, message }: Breach, rule: StatedRule): string {
  if (rule.type === "divergence") return `${file}\0${origin}\0${to?.name}\0${target}\0${symbol}`;
  const scope = rule.type === "absence" ? rule.type : rule.text;
  return `${scope}\0${file}\0${origin}\0${line}\0${column}\0${message}`;
}

/** An error before a warning, then a direct use before an indirect one, then the first. */
function goesBefore(a: Violation, b: Violation): boolean {
  const directness = Math.sign(a.via.length) - Math.sign(b.via.length);
  return (compareText(a.severity, b.severity) || directness || comparePositions(a, b)) < 0;
}

function comparePositions(a: Violation, b: Violation): number {
  return a.line_origin - b.line_origin || (a.column_origin ?? 0) - (b.column_origin ?? 0);
}

function violationOf(breach: Breach, rule: StatedRule, architecture: Architecture): Violation {
  return {
    type: rule.type,
    file_origin: architecture.relative(breach.file),
    class_origin: breach.origin ?? null,
    line_origin: breach.line,
    column_origin: breach.column ?? null,
    class_target: breach.symbol ?? null,
    file_target: breach.targetFile ? architecture.relative(breach.targetFile) : null,
    module_origin: architecture.moduleOf(breach.file).name,
    module_target: breach.to?.name ?? null,
    via: (breach.via ?? []).map(({ file, line }) => ({ file: architecture.relative(file), line })),
    message: breach.message,
    rule: rule.text,
    because: rule.because,
    severity: rule.severity,
    ...(breach.tangle && { tangle: breach.tangle }),
  };
}
