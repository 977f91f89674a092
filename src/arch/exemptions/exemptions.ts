import { EXEMPTION_MARK } from "../../facts/comments.js";
import { memoize } from "../../project/lazy.js";
import { pathMatcher } from "../../project/paths.js";
import type { Architecture } from "../architecture.js";
import { packageMatcher } from "../modules/package-patterns.js";
import type { Site } from "../rules/rule.js";
import type { Spec, StatedRule } from "../spec/spec.js";
import type { Word } from "../spec/yaml.js";
import type { Trees } from "../code/trees.js";
import { findIgnoreComments, type IgnoreComment } from "./comments.js";

type SiteTest = (site: Site) => boolean;

/** The comments and `except` entries of a run, and which of them have been needed. */
export class Exemptions {
  private readonly comments = new Map<string, IgnoreComment[]>();
  private readonly used = new Set<IgnoreComment | string>();

  constructor(
    private readonly spec: Spec,
    private readonly architecture: Architecture,
    trees: Trees,
  ) {
    for (const file of architecture.program.files.values()) {
      const comments = findIgnoreComments(file, trees);
      if (comments.length > 0) this.comments.set(file.path, comments);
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
          warn(`${place}: stale exemption: this ${EXEMPTION_MARK} comment covers no violation; remove it`, true);
        else if (!comment.hasReason)
          warn(`${place}: say why this is exempt, as in \`// ${EXEMPTION_MARK}: reason\``, false);
      }
    }
    for (const entry of this.spec.rules.flatMap((rule) => rule.except)) {
      const place = `${this.spec.file}:${this.spec.faults.lineAt(entry.at)}`;
      if (this.used.has(keyOf(entry))) continue;
      warn(`${place}: stale exemption: \`except\` entry \`${entry.text}\` covers no violation; remove it`, true);
    }
  }

  private readonly testFor = memoize((entry: string): SiteTest => {
    const [origin = "", target] = entry.split(/\s*->\s*/, 2);
    const isOrigin = this.originTest(origin);
    const isTarget = target === undefined ? () => true : this.targetTest(target);
    return (site) => isOrigin(site) && isTarget(site);
  });

  private originTest(name: string): SiteTest {
    if (this.isModule(name)) return ({ file }) => isNamed(this.architecture.moduleOf(file), name);
    const matches = pathMatcher([name], this.architecture.root);
    return ({ file }) => matches(file);
  }

  private targetTest(name: string): SiteTest {
    const isModule = this.isModule(name);
    const isFile = pathMatcher([name], this.architecture.root);
    const isPackage = packageMatcher([name]);
    return ({ to, targetFile, target }) => {
      if (to && isModule) return isNamed(to, name);
      return targetFile ? isFile(targetFile) : target !== undefined && isPackage(target);
    };
  }

  /** A module named `src` may hold a small part of the folder `src`, which is then written `./src`. */
  private isModule(name: string): boolean {
    return this.architecture.modules.some((module) => isNamed(module, name));
  }
}

/** The rules of one module share its entries. */
function keyOf({ at, text }: Word): string {
  return `${at} ${text}`;
}

function isNamed(module: { readonly name: string }, name: string): boolean {
  return module.name === name || module.name.startsWith(`${name}:`);
}
