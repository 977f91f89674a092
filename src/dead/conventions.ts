import type { Reference } from "../facts/types.js";
import type { FileState } from "../program/flow/file-state.js";
import type { NameTest, Outside } from "../program/flow/observer.js";
import type { ForeignValue } from "../program/flow/values.js";
import type { LinkedFile, Program, Target } from "../program/program.js";
import { resolveReference } from "../program/references.js";
import { pathMatcher } from "../project/paths.js";
import type { Package } from "../project/types.js";
import type { Framework } from "./frameworks/framework.js";
import { nameMatcher } from "./frameworks/names.js";
import { outsideMembers } from "./outside/index.js";

/** Answers, from the records of the frameworks in use, what code outside the project does. */
export class Conventions implements Outside {
  readonly isHook: NameTest;
  private readonly all: readonly Framework[];
  private readonly bySpecifier = new Map<string, Framework[]>();
  private readonly autoImports = new Map<Package | undefined, Map<string, Target[]>>();

  constructor(
    private readonly program: Program,
    readonly frameworksOf: (pkg: Package | undefined) => Framework[],
  ) {
    this.all = [...new Set([undefined, ...program.project.packages].flatMap(frameworksOf))];
    this.isHook = nameMatcher(this.all.flatMap((framework) => framework.hooks ?? []));
  }

  membersOf({ specifier, name, importer, origin }: ForeignValue): NameTest | undefined {
    const exported = name.replace(/^default\./, "");
    const described = this.recordsOf(specifier).filter(({ bases }) => bases && Object.hasOwn(bases, exported));
    if (described.length > 0)
      return nameMatcher(described.flatMap(({ bases, hooks }) => [...bases![exported]!, ...(hooks ?? [])]));
    const members =
      origin === "global" && specifier !== null
        ? undefined
        : outsideMembers(this.program.project, importer, specifier, name || "=");
    const hasHooks = this.recordsOf(specifier).some(({ hooks }) => hooks);
    return members && ((member) => members.has(member) || (hasHooks && this.isHook(member)));
  }

  keepsToHooks({ specifier }: ForeignValue): boolean {
    return this.recordsOf(specifier).some(({ hooks }) => hooks);
  }

  roleOf({ specifier, name }: ForeignValue): "injector" | "lazy-loader" | undefined {
    if (this.lists(specifier, name, "injectors")) return "injector";
    return this.lists(specifier, name, "lazyLoaders") ? "lazy-loader" : undefined;
  }

  isPure(callee: Target | string): boolean {
    const { specifier, name } = outsideName(callee);
    return (
      this.lists(specifier, name, "pure") ||
      this.lists(specifier, name.replace(/^default\./, "").split(".")[0]!, "pure")
    );
  }

  decoratorKind(decorator: Reference, file: LinkedFile): "keep" | "inert" | "unknown" {
    const { target } = resolveReference(this.program, file, decorator);
    if (target?.kind !== "outside") return "unknown";
    const { specifier, name } = outsideName(target);
    const matches = (kind: "keep" | "inert"): boolean =>
      this.recordsOf(specifier).some(({ decorators }) => nameMatcher(decorators?.[kind])(name.split(".").at(-1)!));
    return matches("inert") ? "inert" : matches("keep") ? "keep" : "unknown";
  }

  autoImported(name: string, file: FileState): readonly Target[] {
    if (!this.all.some(({ autoImports }) => autoImports)) return [];
    const pkg = this.program.project.packageOf(file.linked.path);
    if (!this.autoImports.has(pkg)) this.autoImports.set(pkg, this.findAutoImports(pkg));
    return this.autoImports.get(pkg)!.get(name) ?? [];
  }

  private findAutoImports(pkg: Package | undefined): Map<string, Target[]> {
    const { program } = this;
    const names = new Map<string, Target[]>();
    const matches = pathMatcher(
      this.frameworksOf(pkg).flatMap(({ autoImports }) => autoImports ?? []),
      pkg?.folder ?? program.project.root,
    );
    for (const file of [...program.files.values()].filter(({ path }) => matches(path))) {
      for (const exported of program.exportNames(file)) {
        const stem = /([^/]+?)(\/index)?\.\w+$/
          .exec(file.path)![1]!
          .replace(/[-.](\w)/g, (_, letter: string) => letter.toUpperCase());
        const name = exported === "default" ? stem : exported;
        const target = program.resolveExport(file, exported);
        if (target) names.set(name, [...(names.get(name) ?? []), target]);
      }
    }
    return names;
  }

  private lists(specifier: string | null, name: string, list: "pure" | "injectors" | "lazyLoaders"): boolean {
    const spelled = name === "default" || name === "" ? (specifier ?? "") : name.replace(/^default\./, "");
    const records = specifier === null ? this.all.filter(({ autoImports }) => autoImports) : this.recordsOf(specifier);
    return records.some((record) => record[list] && nameMatcher(record[list])(spelled));
  }

  private recordsOf(specifier: string | null): Framework[] {
    if (specifier === null) return [];
    if (!this.bySpecifier.has(specifier)) {
      const name = /^(@[^/]+\/)?[^/]*/.exec(specifier)![0];
      this.bySpecifier.set(
        specifier,
        this.all.filter(({ packages }) => nameMatcher(packages)(name)),
      );
    }
    return this.bySpecifier.get(specifier)!;
  }
}

function outsideName(callee: Target | string): { specifier: string | null; name: string } {
  if (typeof callee === "string") return { specifier: null, name: callee };
  const isPackage = callee.kind === "outside" && callee.resolution.kind === "package";
  return isPackage ? { specifier: callee.resolution.specifier, name: callee.name } : { specifier: "?", name: "" };
}
