import type * as Oxc from "oxc-resolver";
import { observed } from "../disk.js";
import { load } from "../lazy.js";
import { toPosix } from "../posix.js";

/** Finds installed declarations as TypeScript does: by `exports`, `types`, `typesVersions` and `@types`. */
export class InstalledTypes {
  private resolver: Oxc.ResolverFactory | undefined;

  /** The library reads the disk itself, so its answer is what gets observed. */
  resolve(from: string, specifier: string): string | undefined {
    const subject = JSON.stringify([from, specifier]);
    return observed("types", subject, this.ask(subject));
  }

  ask(subject: string): string | undefined {
    const [from, specifier] = JSON.parse(subject) as [string, string];
    this.resolver ??= new (load("oxc-resolver") as typeof Oxc).ResolverFactory({
      conditionNames: ["types", "import", "require", "node"],
      nodePath: false,
    });
    const { path } = this.resolver.resolveDtsSync(from, specifier);
    return path !== undefined && /\.[cm]?tsx?$/.test(path) ? toPosix(path) : undefined;
  }
}
