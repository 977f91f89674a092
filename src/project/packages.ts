import { append } from "../collections.js";
import { realPath } from "./disk.js";
import type { Files } from "./files.js";
import { type JsonObject, objectOf, readJsonObject, type Warn } from "./json.js";
import { firstOf, memoize } from "./lazy.js";
import { childOf, folderOf, resolvePath } from "./posix.js";
import type { Package } from "./types.js";
import { workspaceAt } from "./workspaces.js";

const DEPENDENCY_FIELDS = ["dependencies", "devDependencies", "peerDependencies", "optionalDependencies"];

/** A manifest that only sets `type` or redirects a subpath does not start a package of its own. */
export function isFullManifest(manifest: JsonObject): boolean {
  if ([...DEPENDENCY_FIELDS, "workspaces", "scripts", "version"].some((field) => field in manifest)) return true;
  const isRedirect = typeof manifest.main === "string" && manifest.main.startsWith("../");
  return !isRedirect && Object.keys(manifest).some((field) => !["type", "sideEffects"].includes(field));
}

/** The packages of a project, and which of them a name means. */
export class Packages {
  readonly all: readonly Package[];
  private readonly byName = new Map<string | undefined, Package[]>();

  constructor(
    root: string,
    scannedFolders: Iterable<string>,
    private readonly files: Files,
    private readonly warn: Warn,
  ) {
    const found = [root, ...scannedFolders].sort().map(this.ofFolder);
    this.all = [...new Set(found)].filter((pkg) => pkg !== undefined);
    for (const pkg of this.all) append(this.byName, pkg.name, pkg);
  }

  readonly manifestAt: (folder: string) => JsonObject | undefined = memoize((folder) => {
    const file = this.files.fileAt(childOf(folder, "package.json"));
    return file === undefined ? undefined : readJsonObject(file, this.warn);
  });

  readonly ofFolder: (folder: string) => Package | undefined = memoize((folder) => {
    const manifest = this.manifestAt(folder);
    if (manifest && isFullManifest(manifest)) return packageFrom(folder, manifest);
    const above = this.files.around(folder)[1];
    return (above === undefined ? undefined : this.ofFolder(above)) ?? (manifest && packageFrom(folder, manifest));
  });

  /** The package of a folder, then those that hold it. */
  readonly around: (folder: string) => readonly Package[] = memoize((folder) =>
    [...new Set(this.files.around(folder).map(this.ofFolder))].filter((pkg) => pkg !== undefined),
  );

  isDeclared(folder: string, name: string): boolean {
    return this.around(folder).some((pkg) => pkg.dependencies.has(name));
  }

  /** The real folder of what `node_modules` has under a name. */
  installed(folder: string, name: string): string | undefined {
    return firstOf(this.files.around(folder), (outer) => {
      const modules = childOf(outer, "node_modules");
      return this.files.isFolder(modules) ? this.realFolder(`${modules}/${name}`) : undefined;
    });
  }

  /** The package of this project that a name means in a folder. A namesake that nothing links, such as a fixture, is none. */
  named(folder: string, name: string): Package | undefined {
    const own = this.ofFolder(folder);
    if (own?.name === name && own.manifest.exports != null) return own;
    const [declaredIn, range = ""] = this.declarationOf(folder, name) ?? [];
    const path = /^(?:(?:file|link|portal):|(?:workspace:)?(?=\.{1,2}\/))(.+)/.exec(range)?.[1];
    if (path) return this.scannedAt(this.realFolder(resolvePath(declaredIn!.folder, path)));
    if (range.startsWith("workspace:")) return this.member(folder, /^workspace:(.+)@/.exec(range)?.[1] ?? name);
    if (range.startsWith("npm:") || (this.all.length === 1 && own?.name !== name)) return undefined;
    const installed = this.installed(folder, name);
    if (installed !== undefined) return this.scannedAt(installed);
    if (own?.name === name)
      return range === "" && ("main" in own.manifest || "module" in own.manifest) ? own : undefined;
    return this.member(folder, name);
  }

  private declarationOf(folder: string, name: string): [Package, string] | undefined {
    const pkg = this.around(folder).find(({ dependencies }) => dependencies.has(name));
    return pkg && [pkg, String(firstOf(DEPENDENCY_FIELDS, (field) => objectOf(pkg.manifest[field])[name]))];
  }

  private member(folder: string, name: string): Package | undefined {
    const namesakes = this.byName.get(name);
    if (!namesakes) return undefined;
    return firstOf(this.files.around(folder), (outer) => {
      const workspace = this.workspaceAt(outer);
      const members = namesakes.filter((pkg) => workspace?.(pkg.folder));
      return members.find((pkg) => pkg.folder !== outer) ?? members.find((pkg) => !pkg.private);
    });
  }

  private scannedAt(folder: string | undefined): Package | undefined {
    return this.all.find((pkg) => pkg.folder === folder) ?? this.publishedFrom(folder);
  }

  /** A link may lead to the output folder from which a package is published. */
  private publishedFrom(folder: string | undefined): Package | undefined {
    if (folder === undefined || folder.includes("/node_modules/")) return undefined;
    const name = this.manifestAt(folder)?.name;
    return this.all.find((pkg) => pkg.folder === folderOf(folder) && pkg.name === name);
  }

  private readonly realFolder = memoize(realPath);
  private readonly workspaceAt = memoize((folder: string) =>
    workspaceAt(folder, this.manifestAt(folder) ?? {}, this.warn),
  );
}

function packageFrom(folder: string, manifest: JsonObject): Package {
  return {
    folder,
    name: typeof manifest.name === "string" ? manifest.name : undefined,
    private: manifest.private === true || manifest.private === "true",
    manifest,
    dependencies: new Set(DEPENDENCY_FIELDS.flatMap((field) => Object.keys(objectOf(manifest[field])))),
  };
}
