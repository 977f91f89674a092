// Maps built paths back to their sources, whether the output is there or not.
import { isDeclaration, isSource, withoutExtension } from "../extensions.js";
import type { Files } from "../files.js";
import { leavesOf, readJsonObject, stringsOf } from "../json.js";
import { firstOf, memoize } from "../lazy.js";
import type { Packages } from "../packages.js";
import { childOf, folderOf, isWithin, nameOf, relativePath, resolvePath } from "../posix.js";
import type { Package } from "../types.js";
import { bundleInputs, compiledFolders } from "./build-plan.js";
import { CODE_EXTENSIONS } from "./probe.js";
import type { Tsconfigs } from "./tsconfigs.js";

const SOURCE_FOLDERS = ["src", "source", "lib"];
/** The names of output folders and of their parts for each format. */
const OUTPUT_FOLDER =
  /^(?:\.?(?:dist|build|out|output|lib|bundles?)(?:[-_.]\w+)?|distribution|compiled|release|target|pkg|f?esm?\d*|cjs|mjs|umd\d*|amd|commonjs|module|node|browser|types|typings|dts|min|dev|development|prod|production|src|source)$/;
const FORMAT_SUFFIX =
  /[.-](?:min|esm?\d*|cjs|mjs|umd|amd|iife|module|modern|common|global|browser|bundler?|node|dev|development|prod|production)$/;

export class BuiltPaths {
  private codeByStem: Map<string, string> | undefined;

  constructor(
    private readonly files: Files,
    private readonly packages: Packages,
    private readonly tsconfigs: Tsconfigs,
    /** The paths that the user named. Output that is asked for by name is taken as a source. */
    private readonly named: readonly string[],
  ) {}

  /** The sources of a built file; none if it is not known as one. With `isEntry`, its package declares it. */
  sourcesOf(path: string, isEntry: boolean = false): string[] {
    const compiled = this.compiledFrom(path);
    if (compiled) return [compiled];
    const pkg = this.packages.ofFolder(folderOf(path));
    if (!pkg) return [];
    const steps = withoutExtension(relativePath(pkg.folder, path)).split("/");
    if (!isEntry && !(steps.length > 1 && this.mayHoldOutput(pkg, steps[0]!))) return [];
    const bundled = this.bundledFrom(pkg, steps.join("/"));
    if (bundled.length > 0) return bundled;
    const found = this.namesake(pkg, steps) ?? this.mappedFrom(path);
    if (found) return [found];
    return isEntry ? this.mainSources(pkg, steps) : [];
  }

  /** Whether a file that exists was built from sources that the project has too. */
  readonly isOutput: (file: string) => boolean = memoize((file) => this.looksBuilt(file) && !this.isAskedFor(file));

  /** A name such as `types` or `node` stands for output only where the manifest points into it. */
  private mayHoldOutput(pkg: Package, name: string): boolean {
    if (/^(dist|build|out|lib)$/.test(name)) return true;
    return OUTPUT_FOLDER.test(name) && !/^(src|source)$/.test(name) && this.entryFolders(pkg).has(name);
  }

  private isAskedFor(file: string): boolean {
    const home = this.packages.ofFolder(folderOf(file))?.folder ?? file;
    return this.named.some((path) => isWithin(path, file) && !isWithin(path, home) && !/\/(src|source)$/.test(path));
  }

  private looksBuilt(file: string): boolean {
    if (!/\.(?:[cm]?jsx?|d\.[cm]?ts)$/.test(file)) return false;
    const stem = withoutExtension(file);
    const hasMap = this.files.fileAt(`${file}.map`) !== undefined;
    if (hasMap && [".ts", ".tsx", ".mts", ".cts"].some((ending) => this.files.isScanned(stem + ending))) return true;
    if (this.compiledFrom(file)) return true;
    const pkg = this.packages.ofFolder(folderOf(file));
    const [top, below] = pkg ? relativePath(pkg.folder, file).split("/") : [];
    if (!pkg || below === undefined || !this.mayHoldOutput(pkg, top!)) return false;
    if (!this.sourceFolders(pkg).some((folder) => !isWithin(folder, file))) return false;
    if (top === "dist") return true;
    const isDeclared = this.entryFolders(pkg).has(top!) && /^(build|out|lib|esm?|cjs|umd)/.test(top!);
    if (!hasMap && !isDeclared) return false;
    // `lib` and `src` may both be written by hand, and a `.d.ts` beside such code too.
    const [source] = this.sourcesOf(file);
    return (
      source !== undefined && (hasMap || top !== "lib" || /\.[cm]?tsx?$/.test(source) || this.inputsOf(pkg).length > 0)
    );
  }

  private compiledFrom(path: string): string | undefined {
    const stem = withoutExtension(path);
    return firstOf(this.compiledAround(folderOf(path)), ({ folder, from }) =>
      firstOf(from, (sources) => this.sourceAt(sources + stem.slice(folder.length), folder)),
    );
  }

  private bundledFrom(pkg: Package, stem: string): string[] {
    const inputs = this.inputsOf(pkg);
    const named = (name: string): string[] =>
      inputs
        .filter(({ outputs }) => outputs.some((output) => isOutputNamed(name, output, pkg)))
        .map(({ path }) => path);
    const exact = named(stem);
    return [...new Set(exact.length > 0 ? exact : named(withoutFormat(stem)))];
  }

  /** `dist/esm/shop/cart.min` may be `src/esm/shop/cart` or `src/shop/cart`, and `dist/vue.runtime` `src/runtime`. */
  private namesake(pkg: Package, steps: readonly string[]): string | undefined {
    const output = childOf(pkg.folder, steps[0]!);
    const leading = steps.slice(0, -1).findIndex((step) => !OUTPUT_FOLDER.test(step));
    const dropped = leading < 0 ? steps.length - 1 : leading;
    const tails = steps.slice(0, dropped + 1).map((_, count) => steps.slice(count).join("/"));
    const plain = tails.map(withoutFormat);
    const prefix = `${nameOf(pkg.name ?? "")}.`;
    const parts = plain.filter((name) => name.startsWith(prefix)).map((name) => name.slice(prefix.length));
    const names = [...new Set([...tails, ...plain, ...parts])];
    const folders = [...this.sourceFolders(pkg), ...(dropped > 0 ? [pkg.folder] : [])];
    return firstOf(folders, (folder) =>
      firstOf(
        names,
        (name) => this.sourceAt(childOf(folder, name), output) ?? this.inAnyCase(childOf(folder, name), output),
      ),
    );
  }

  /** The map of a compiled file has one source. That of a webpack bundle has the entry last, after the runtime. */
  private mappedFrom(path: string): string | undefined {
    const map = this.files.fileAt(`${path}.map`);
    const sources = map ? stringsOf(readJsonObject(map, () => {}).sources) : [];
    const isKnown = sources.length === 1 || /\/webpack\/(bootstrap|runtime)/.test(sources.at(-2) ?? "");
    if (!isKnown) return undefined;
    const written = sources.at(-1)!;
    const inPackage = /^webpack:.*?\/(\.\.?\/.*)/.exec(written)?.[1];
    const file = inPackage
      ? resolvePath(this.packages.ofFolder(folderOf(path))!.folder, inPackage)
      : resolvePath(folderOf(path), written);
    return file !== path && this.files.isScanned(file) ? file : undefined;
  }

  /** The main bundle is often named after the package, and a config may name it by code that is not run. */
  private mainSources(pkg: Package, steps: readonly string[]): string[] {
    const inputs = [...new Set(this.inputsOf(pkg).map(({ path }) => path))];
    if (inputs.length > 0) return inputs;
    const name = withoutFormat(steps.at(-1)!).toLowerCase();
    const isMain = [
      "index",
      "main",
      "bundle",
      "lib",
      nameOf(pkg.name ?? "").replace(/[.-]?js$/, ""),
      pkg.name?.replace("@", "").replace("/", "-"),
    ].includes(name);
    if (!isMain || !steps.slice(0, -1).every((step) => OUTPUT_FOLDER.test(step))) return [];
    const output = childOf(pkg.folder, steps[0]!);
    const stems = [...this.sourceFolders(pkg), pkg.folder].flatMap((folder) =>
      ["index", "main", "public-api", "public_api"].map((stem) => childOf(folder, stem)),
    );
    return stringsOf(firstOf(stems, (stem) => this.sourceAt(stem, output)));
  }

  private sourceAt(stem: string, output: string): string | undefined {
    if (isWithin(output, stem)) return undefined;
    this.codeByStem ??= codeByStem(this.files.scan.files);
    return this.codeByStem.get(stem) ?? this.codeByStem.get(`${stem}/index`);
  }

  private inAnyCase(stem: string, output: string): string | undefined {
    const folder = folderOf(stem);
    if (isWithin(output, stem) || !this.files.isListed(folder)) return undefined;
    return this.sourcesByLowerCase(folder).get(nameOf(stem).toLowerCase());
  }

  private readonly sourcesByLowerCase = memoize((folder: string) => {
    const sources = [...this.files.namesIn(folder)].filter((name) => isSource(name) && !isDeclaration(name));
    return new Map(sources.map((name) => [withoutExtension(name).toLowerCase(), childOf(folder, name)]));
  });

  private readonly compiledAround = memoize((start: string) =>
    this.files
      .around(start)
      .flatMap((folder) => this.compiledAt(folder).filter((compiled) => isWithin(compiled.folder, start))),
  );

  private readonly compiledAt = memoize((folder: string) => {
    const pkg = this.packages.ofFolder(folder);
    if (pkg?.folder !== folder) return compiledFolders(folder, this.tsconfigs.inFolder(folder), undefined);
    return compiledFolders(folder, [folder, ...this.sourceFolders(pkg)].flatMap(this.tsconfigs.inFolder), pkg);
  });

  private readonly sourceFolders = memoize((pkg: Package) =>
    SOURCE_FOLDERS.map((name) => childOf(pkg.folder, name)).filter((folder) => this.files.below(folder).some(isSource)),
  );

  private readonly entryFolders = memoize(
    ({ manifest }: Package) =>
      new Set(
        leavesOf([manifest.main, manifest.module, manifest.exports]).map(
          (path) => path.replace(/^\.\//, "").split("/")[0]!,
        ),
      ),
  );

  /** A bundler may be fed what a compiler wrote. */
  private readonly inputsOf = memoize((pkg: Package) =>
    bundleInputs(this.files, pkg).flatMap(({ path, outputs }) => {
      const source =
        this.compiledFrom(path) ?? (this.files.isScanned(path) ? path : this.sourceAt(withoutExtension(path), "\0"));
      return source !== undefined && isSource(source) ? [{ path: source, outputs }] : [];
    }),
  );
}

/** Of two files with one stem, the one whose extension an import would try first. */
function codeByStem(files: readonly string[]): Map<string, string> {
  const code = files.filter((file) => isSource(file) && !isDeclaration(file));
  const rankOf = (file: string): number => CODE_EXTENSIONS.indexOf(file.slice(file.lastIndexOf(".")));
  return new Map(code.sort((a, b) => rankOf(b) - rankOf(a)).map((file) => [withoutExtension(file), file]));
}

/** An output's name is given from the package's folder, or from an output folder. */
function isOutputNamed(stem: string, output: string, pkg: Package): boolean {
  if (stem === output || childOf(pkg.folder, stem) === output) return true;
  return (
    stem.endsWith(`/${output}`) &&
    stem
      .slice(0, -output.length - 1)
      .split("/")
      .every((step) => OUTPUT_FOLDER.test(step))
  );
}

function withoutFormat(stem: string): string {
  return FORMAT_SUFFIX.test(stem) ? withoutFormat(stem.replace(FORMAT_SUFFIX, "")) : stem;
}
