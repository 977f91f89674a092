// The files that globs and paths in strings mean.
import { isSource } from "../extensions.js";
import type { Files } from "../files.js";
import { globMatcher, isGlob } from "../glob.js";
import { firstOf, memoize } from "../lazy.js";
import type { Packages } from "../packages.js";
import { folderOf, isWithin, relativePath, resolvePath } from "../posix.js";
import type { Locator } from "./locator.js";
import type { Resolver } from "./resolver.js";
import { isRelative, withoutDecoration } from "./specifier.js";

const MAX_PATH_LENGTH = 300;
/** A string with more is no glob of files, and matching it could take very long. */
const MAX_WILDCARDS = 7;

export class NamedFiles {
  constructor(
    private readonly files: Files,
    private readonly packages: Packages,
    private readonly locator: Locator,
    private readonly resolver: Resolver,
  ) {}

  byImportGlobs(from: string, globs: readonly string[]): string[] {
    const matchesOf = (glob: string): string[] => {
      const [start, rest] = splitGlob(glob);
      const folders = isRelative(start)
        ? [resolvePath(folderOf(from), start)]
        : start === ""
          ? [this.homeOf(from)]
          : this.resolver.aliasedPaths(from, `${start}/_`).map(folderOf);
      return firstOf(folders, (folder) => nonEmpty(this.matching(folder, rest))) ?? [];
    };
    const unwanted = new Set(globs.filter((glob) => glob.startsWith("!")).flatMap((glob) => matchesOf(glob.slice(1))));
    const wanted = globs.filter((glob) => !glob.startsWith("!")).flatMap(matchesOf);
    return [...new Set(wanted)].filter((file) => file !== from && !unwanted.has(file)).sort();
  }

  byString(from: string, written: string): string[] {
    if (written.length > MAX_PATH_LENGTH || /[\n\0]|:\/\//.test(written) || !/\w/.test(written)) return [];
    const text = written.replaceAll("\\", "/").replace(/^<rootDir>|^\$\{?\w+\}?(?=\/)/, ".");
    const bases = new Set([folderOf(from), this.homeOf(from)]);
    const aliased = /^[@~$#/]/.test(text) ? this.resolver.aliasedPaths(from, withoutDecoration(text)) : [];
    const found = [
      ...[...bases].flatMap((base) => this.namedFrom(base)(text)),
      ...aliased.flatMap((path) => this.locator.locate(path)),
    ];
    return [...new Set(found)].filter((file) => isSource(file) && this.locator.isWritten(file)).sort();
  }

  private readonly namedFrom = memoize((base: string) =>
    memoize((text: string): readonly string[] => {
      const path = resolvePath(base, `./${withoutDecoration(text)}`);
      // Most strings that look like a path are none, and asking the disk about each would take long.
      const literal = this.mayLeadToSource(path) ? this.locator.locate(path) : [];
      if (literal.length > 0 || !isGlob(text) || text.split(/\*+/).length > MAX_WILDCARDS) return literal;
      const [start, rest] = splitGlob(text);
      return this.matchingBuilt(resolvePath(base, `./${start}`), rest);
    }),
  );

  private mayLeadToSource(path: string): boolean {
    const folder = folderOf(path);
    return this.files.isListed(folder) || /\.[cm]?[jt]sx?$|\/(dist|build|out|lib)\//.test(path);
  }

  /** `dist/migrations/*.js` means `src/migrations/*.ts`. */
  private matchingBuilt(folder: string, glob: string): string[] {
    const anySource = glob.replace(/\.[cm]?js$/, ".{js,jsx,mjs,cjs,ts,tsx,mts,cts}");
    const [, home, below] = /^(.*)\/(?:dist|build|out|lib)(\/.*|$)/.exec(folder) ?? [];
    const folders = home === undefined ? [folder] : [folder, `${home}/src${below}`, `${home}${below}`];
    const written = (place: string): string[] =>
      this.matching(place, anySource).filter((file) => this.locator.isWritten(file));
    return firstOf(folders, (place) => nonEmpty(written(place))) ?? [];
  }

  private matching(folder: string, glob: string): string[] {
    const candidates = this.files.below(folder);
    if (candidates.length === 0) return [];
    const matches = globMatcher(glob);
    return candidates.filter((file) => matches(relativePath(folder, file)));
  }

  /** The folder of the file's package, or the top of what was scanned. */
  private homeOf(file: string): string {
    const folder = folderOf(file);
    const top = (): string | undefined =>
      this.files.around(folder).findLast((outer) => isWithin(outer, file) && this.files.isListed(outer));
    return this.packages.ofFolder(folder)?.folder ?? top() ?? folder;
  }
}

/** The folders before the first wildcard, and the rest. */
function splitGlob(glob: string): [start: string, rest: string] {
  const steps = glob.split("/");
  const first = steps.findIndex((step) => /[*?{]|[!@+]\(/.test(step));
  const count = first < 0 ? steps.length - 1 : first;
  return [steps.slice(0, count).join("/"), steps.slice(count).join("/")];
}

function nonEmpty(files: string[]): string[] | undefined {
  return files.length > 0 ? files : undefined;
}
