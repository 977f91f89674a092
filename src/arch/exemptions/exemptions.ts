import { memoize } from "../../project/lazy.js";
import { pathMatcher } from "../../project/paths.js";
import type { Architecture } from "../architecture.js";
import { packageMatcher } from "../package-patterns.js";
import type { Site } from "../rules/rule.js";
import type { Spec, StatedRule } from "../spec/spec.js";
import type { Word } from "../spec/yaml.js";
import type { Trees } from "../trees.js";
import { findIgnoreComments, type IgnoreComment, MARK } from "./comments.js";

/** The comments and `except` entries of a run, and which of them have been needed. */
export class Exemptions {
  private readonly comments = new Map<string, IgnoreComment[]>();
  private readonly used = new Set<IgnoreComment | string>();

  constructor(
    private readonly spec: Spec,
    private readonly architecture: Architecture,
    trees: Trees,
  ) {
    for (const file of architecture.program.files.keys()) {
      const comments = findIgnoreComments(file, trees);
      if (comments.length > 0) this.comments.set(file, comments);
    }
  }

  cover(rule: StatedRule, site: Site): boolean {
    const comments = (this.comments.get(site.file) ?? []).filter(({ firstLine, lastLine }) =>
      [site.line, site.importLine ?? site.line].some((line) => firstLine <= line && line <= lastLine),
    );
    const entries = rule.except.filter((entry) => this.testFor(entry.text)(site));
    for (const exemption of [...comments, ...entries.map(keyOf)]) this.used.add(exemption);
    return comments.length + entries.length > 0;
  }

  /** Call this once all rules have run. */
  warnOfFaults(warn: (message: string, strict: boolean) => void): void {
    for (const [file, comments] of this.comments) {
      for (const comment of comments) {
        const place = `${this.architecture.relative(file)}:${comment.line}`;
        if (!this.used.has(comment))
          warn(`${place}: stale exemption: this ${MARK} comment covers no violation; remove it`, true);
        else if (!comment.hasReason) warn(`${place}: say why this is exempt, as in \`// ${MARK}: reason\``, false);
      }
    }
    for (const entry of this.spec.rules.flatMap((rule) => rule.except)) {
      const place = `${this.spec.file}:${this.spec.faults.lineAt(entry.at)}`;
      if (this.used.has(keyOf(entry))) continue;
      warn(`${place}: stale exemption: \`except\` entry \`${entry.text}\` covers no violation; remove it`, true);
    }
  }

  private readonly testFor = memoize((entry: string): ((site: Site) => boolean) => {
    const { architecture } = this;
    const [origin = "", target] = entry.split(/\s*->\s*/, 2);
    const isOriginFile = pathMatcher([origin], architecture.root);
    const isOrigin = ({ file }: Site): boolean => isNamed(architecture.moduleOf(file), origin) || isOriginFile(file);
    if (target === undefined) return isOrigin;
    const isTargetFile = pathMatcher([target], architecture.root);
    const isPackage = packageMatcher([target]);
    const isTarget = ({ to, targetFile, target: specifier }: Site): boolean =>
      isNamed(to, target) ||
      (targetFile != null ? isTargetFile(targetFile) : specifier !== undefined && isPackage(specifier));
    return (site) => isOrigin(site) && isTarget(site);
  });
}

/** The rules of one module share its entries. */
function keyOf({ at, text }: Word): string {
  return `${at} ${text}`;
}

function isNamed(module: { readonly name: string } | undefined, name: string): boolean {
  return module !== undefined && (module.name === name || module.name.startsWith(`${name}:`));
}
