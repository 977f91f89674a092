import { availableParallelism } from "node:os";
import { groupBy } from "../collections.js";
import { TableReader } from "../facts/encoding/table.js";
import type { FileFacts } from "../facts/types.js";
import { FactsCache } from "./cache/facts-cache.js";
import { defaultCacheFolder } from "./cache/store.js";
import { type Failure, observed, readBytes } from "./disk.js";
import { piecesOf } from "./large-file.js";
import { nameOf, relativePath } from "./posix.js";
import { decodeOutcome, type Outcome, ranOutOfStack, readFacts, wordsOf } from "./read-facts.js";
import { reasonFor } from "./text.js";
import type { LoadOptions, Project, SkippedFile } from "./types.js";
import type { Task } from "./workers.js";

interface LoadedFacts {
  /** In the order of the project's sources. */
  readonly facts: Map<string, FileFacts>;
  readonly skipped: SkippedFile[];
}

/** A thread has to load and warm up the parser before it is of use, and V8 keeps one more core busy by itself. */
const BYTES_PER_THREAD = 3 * 1024 * 1024;
/** From here on V8 is done compiling long before the end, and has no more use for that core. */
const BYTES_FOR_ALL_CORES = 40 * 1024 * 1024;
const MAX_THREADS = 8;
/** One thread holds no more sources than this at a time. Workers get all at once, as each batch would start them anew. */
const BATCH_BYTES = 12 * 1024 * 1024;

/** The facts of every source, from the cache where it has them. */
export async function loadFacts(project: Project, options: LoadOptions = {}): Promise<LoadedFacts> {
  const cache = openCache(project, options);
  const outcomes = new Map<string, Outcome>();
  const tables = new TableReader();
  const settle = (file: string, outcome: Outcome | Buffer): void => {
    outcomes.set(file, Buffer.isBuffer(outcome) ? decodeOutcome(outcome, tables) : outcome);
    options.onProgress?.(outcomes.size, project.sources.length);
  };

  const limit = (options.jobs ?? availableParallelism()) > 1 ? Infinity : BATCH_BYTES;
  for (const tasks of batchesToParse(project, cache, limit, settle)) {
    await readAll(tasks, options.jobs ?? threadsFor(sizeOf(tasks)), ({ file, key }, outcome) => {
      cache?.add(key, outcome);
      settle(file, outcome);
    });
  }
  cache?.save();
  return inOrder(project, outcomes);
}

/** Reads the sources, settles those that need no parsing, and gives the rest in batches of about `limit` bytes. */
function* batchesToParse(
  { root, sources }: Project,
  cache: FactsCache | undefined,
  limit: number,
  settle: (file: string, outcome: Outcome | Buffer) => void,
): Generator<(Task & { key: string })[]> {
  const tasks: (Task & { key: string })[] = [];
  let size = 0;
  for (const file of sources) {
    const bytes = readBytes(file);
    if ("code" in bytes) {
      settle(file, unreadable(file, bytes));
      continue;
    }
    const key = cache ? FactsCache.keyOf(nameInCache(root, file), bytes) : "";
    const cached = cache?.take(key);
    if (cached !== undefined) settle(file, cached);
    else {
      tasks.push({ file, bytes, key });
      size += bytes.length;
    }
    if (size < limit) continue;
    yield tasks.splice(0);
    size = 0;
  }
  yield tasks;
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

/** What is too deep for the main thread's stack gets a second try on a worker's, so the result is one for any `jobs`. */
async function readAll<T extends Task>(
  tasks: readonly T[],
  jobs: number,
  finish: (task: T, outcome: Buffer) => void,
): Promise<void> {
  const forWorkers = jobs > 1 ? [...tasks] : [];
  for (const task of jobs > 1 ? [] : byLanguage(tasks)) {
    const outcome = readFacts(task.file, task.bytes);
    if (ranOutOfStack(outcome)) forWorkers.push(task);
    else finish(task, outcome);
  }
  if (forWorkers.length === 0) return;
  const { readInWorkers } = await import("./workers.js");
  await readInWorkers(forWorkers, Math.max(jobs, 1), finish);
}

/** V8 optimises the parser for the dialect that it has seen, so the one with the most code goes first, undisturbed. */
function byLanguage<T extends Task>(tasks: readonly T[]): T[] {
  const groups = groupBy(tasks, ({ file }) => file.slice(file.lastIndexOf(".")));
  return [...groups.values()].sort((a, b) => sizeOf(b) - sizeOf(a)).flat();
}

function threadsFor(bytes: number): number {
  const cores = availableParallelism() - (bytes < BYTES_FOR_ALL_CORES ? 1 : 0);
  return Math.min(cores, Math.floor(bytes / BYTES_PER_THREAD), MAX_THREADS);
}

function sizeOf(tasks: readonly Task[]): number {
  return tasks.reduce((sum, { bytes }) => sum + bytes.length, 0);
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
