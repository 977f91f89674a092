import type { ExportFacts, SymbolFacts } from "../facts/types.js";
import type { Step } from "./dependency.js";
import type { LinkedFile, Target } from "./program.js";

interface ExportTable {
  readonly own: Map<string, ExportFacts>;
  /** By name, the `export *` that leads to it. Made when the first name is missed. */
  starred?: Map<string, StarredExport>;
  /** An `export *` of something whose names are not known. */
  open?: { readonly file: LinkedFile; readonly index: number };
}

interface StarredExport {
  readonly file: LinkedFile;
  readonly via: Trail | undefined;
}

/** The re-exports passed so far, last first. Sharing the start keeps long chains from costing their square. */
interface Trail {
  readonly step: Step;
  readonly before: Trail | undefined;
}

/** Follows names through imports and re-exports to where they are defined. */
export class ExportResolver {
  private readonly tables = new Map<LinkedFile, ExportTable>();
  private readonly namespaces = new Map<SymbolFacts, Map<string, number>>();
  private readonly targets = new Map<SymbolFacts, Target | undefined>();

  constructor(private readonly files: ReadonlyMap<string, LinkedFile>) {}

  resolve(file: LinkedFile, name: string): Target | undefined {
    return this.follow(file, name, []);
  }

  resolveSymbol(file: LinkedFile, symbol: SymbolFacts): Target | undefined {
    if (!symbol.from) return { kind: "symbol", file, symbol, via: [] };
    if (!this.targets.has(symbol)) {
      const imported = this.imported(file, symbol.from.import, symbol.from.name, []);
      this.targets.set(symbol, "kind" in imported ? imported : this.follow(imported, symbol.from.name, []));
    }
    return this.targets.get(symbol);
  }

  resolveMember(target: Target, name: string): Target | undefined {
    if (target.kind === "outside") {
      return { ...target, name: target.name === "*" || target.name === "=" ? name : `${target.name}.${name}` };
    }
    if (target.kind === "module") {
      const isWhole = target.name === "*" || target.name === "=" || target.name === "default";
      return isWhole ? this.follow(target.file, name, [...target.via]) : undefined;
    }
    const { file, symbol } = target;
    if (!symbol.members) return undefined;
    if (!this.namespaces.has(symbol)) this.namespaces.set(symbol, new Map(symbol.members));
    const member = this.namespaces.get(symbol)!.get(name);
    return member === undefined ? undefined : this.resolveSymbol(file, file.facts.symbols[member]!);
  }

  assignedWhole(file: LinkedFile): Target | undefined {
    const entry = this.tableOf(file).own.get("=");
    const symbol = entry && file.facts.symbols[entry.symbol]!;
    const target = symbol && this.resolveSymbol(file, symbol);
    return target && symbol.from ? { ...target, via: [{ file: file.path, line: entry.line }, ...target.via] } : target;
  }

  namesOf(file: LinkedFile): string[] {
    return [...new Set([...this.tableOf(file).own.keys(), ...this.starredOf(file).keys()])];
  }

  private follow(start: LinkedFile, wanted: string, via: Step[]): Target | undefined {
    const seen = new Set<ExportFacts>();
    for (let file = start, name = wanted; ;) {
      if (name === "*" || name === "=") return { kind: "module", file, name, via };
      const entry = this.tableOf(file).own.get(name);
      if (!entry) {
        const starred = name === "default" ? undefined : this.starredOf(file).get(name);
        if (!starred) return this.missing(file, name, via);
        via.push(...stepsOf(starred.via));
        file = starred.file;
        continue;
      }
      const symbol = file.facts.symbols[entry.symbol]!;
      if (!symbol.from) return { kind: "symbol", file, symbol, via };
      if (seen.has(entry)) return undefined;
      seen.add(entry);
      via.push({ file: file.path, line: entry.line });
      const next = this.imported(file, symbol.from.import, symbol.from.name, via);
      if ("kind" in next) return next;
      [file, name] = [next, symbol.from.name];
    }
  }

  private imported(file: LinkedFile, index: number, name: string, via: Step[]): LinkedFile | Target {
    const resolution = file.resolutions[index]![0] ?? { kind: "unresolved" };
    const next = resolution.kind === "file" ? this.files.get(resolution.path) : undefined;
    return next ?? { kind: "outside", resolution, name, via };
  }

  private missing(file: LinkedFile, name: string, via: Step[]): Target | undefined {
    const { own, open } = this.tableOf(file);
    if (file.facts.format !== "module" || own.has("=") || file.facts.template)
      return { kind: "module", file, name, via };
    if (!open || name === "default") return undefined;
    via.push({ file: open.file.path, line: open.file.facts.imports[open.index]!.line });
    const next = this.imported(open.file, open.index, name, via);
    return "kind" in next ? next : { kind: "module", file: next, name, via };
  }

  private tableOf(file: LinkedFile): ExportTable {
    let table = this.tables.get(file);
    if (!table) this.tables.set(file, (table = { own: new Map(file.facts.exports.map((each) => [each.name, each])) }));
    return table;
  }

  /** All that the `export *` of a file bring in, nearest first, so that a wide barrel is searched once. */
  private starredOf(start: LinkedFile): Map<string, StarredExport> {
    const table = this.tableOf(start);
    if (table.starred) return table.starred;
    const starred = (table.starred = new Map<string, StarredExport>());
    const reached = new Map<LinkedFile, Trail | undefined>([[start, undefined]]);
    for (const [file, before] of reached) {
      for (const index of file.facts.starExports) {
        const next = this.imported(file, index, "*", []);
        if ("kind" in next || next.facts.format !== "module") table.open ??= { file, index };
        if ("kind" in next || reached.has(next)) continue;
        const via = { step: { file: file.path, line: file.facts.imports[index]!.line }, before };
        reached.set(next, via);
        for (const { name } of next.facts.exports) {
          if (name !== "default" && name !== "=" && !starred.has(name)) starred.set(name, { file: next, via });
        }
      }
    }
    return starred;
  }
}

function stepsOf(trail: Trail | undefined): Step[] {
  const steps: Step[] = [];
  for (let at = trail; at; at = at.before) steps.push(at.step);
  return steps.reverse();
}
