import { TableReader } from "../facts/encoding/table.js";
import type { FileFacts } from "../facts/types.js";
import { FactsCache } from "./cache/facts-cache.js";
import { defaultCacheFolder } from "./cache/store.js";
import { type Failure, observed, readBytes } from "./disk.js";
import { piecesOf } from "./large-file.js";
import { nameOf, relativePath } from "./posix.js";
import { readAll } from "./read-all.js";
import { decodeOutcome, type Outcome, wordsOf } from "./read-facts.js";
import { reasonFor } from "./text.js";
import type { LoadOptions, Project, SkippedFile } from "./types.js";
import type { Task } from "./workers.js";

interface LoadedFacts {
  /** In the order of the project's sources. */
  readonly facts: Map<string, FileFacts>;
  readonly skipped: SkippedFile[];
}

/** The facts of every source, from the cache where it has them. */
export async function loadFacts(project: Project, options: LoadOptions = {}): Promise<LoadedFacts> {
  const cache = openCache(project, options);
  const outcomes = new Map<string, Outcome>();
  const tables = new TableReader();
  const settle = (file: string, outcome: Outcome | Buffer): void => {
    outcomes.set(file, Buffer.isBuffer(outcome) ? decodeOutcome(outcome, tables) : outcome);
    options.onProgress?.(outcomes.size, project.sources.length);
  };

  await readAll(sourcesToParse(project, cache, settle), options.jobs, ({ file, key }, outcome) => {
    cache?.add(key, outcome);
    settle(file, outcome);
  });
  cache?.save();
  return inOrder(project, outcomes);
}

/** Reads the sources, settles those that need no parsing, and gives the rest. */
function* sourcesToParse(
  { root, sources }: Project,
  cache: FactsCache | undefined,
  settle: (file: string, outcome: Outcome | Buffer) => void,
): Generator<Task & { key: string }> {
  for (const file of sources) {
    const bytes = readBytes(file);
    if ("code" in bytes) {
      settle(file, unreadable(file, bytes));
      continue;
    }
    const key = cache ? FactsCache.keyOf(nameInCache(root, file), bytes) : "";
    const cached = cache?.take(key);
    if (cached === undefined) yield { file, bytes, key };
    else settle(file, cached);
  }
}

/** All of a path that the facts depend on. An `index.vue` goes by the name of its folder, even if that is the root. */
function nameInCache(root: string, file: string): string {
  const name = relativePath(root, file);
  return name === "index.vue" ? `${nameOf(root)}/${name}` : name;
}

function openCache(project: Project, { cache = true, cacheDir }: LoadOptions): FactsCache | undefined {
  if (!cache) return undefined;
  observed("cached", cacheDir ?? "", null);
  return new FactsCache(cacheDir ?? defaultCacheFolder(project.root));
}

/** The names in a file that is too large to parse still keep their definitions from being sure. */
function unreadable(file: string, failure: Failure): Outcome {
  const skipped = { line: null, reason: reasonFor(failure), words: [] };
  if (failure.code !== "EFBIG") return failure.code === "ENOENT" ? skipped : { ...skipped, unseen: true };
  const words = new Set<string>();
  for (const piece of piecesOf(file)) for (const word of wordsOf(piece)) words.add(word);
  return { ...skipped, words: [...words] };
}

function inOrder(project: Project, outcomes: ReadonlyMap<string, Outcome>): LoadedFacts {
  const loaded: LoadedFacts = { facts: new Map(), skipped: [...project.unreadable] };
  for (const file of project.sources) {
    const outcome = outcomes.get(file)!;
    if ("facts" in outcome) loaded.facts.set(file, outcome.facts);
    else loaded.skipped.push({ file, ...outcome });
  }
  return loaded;
}
