// Shares out the parsing: in what order, how much at a time, and on how many threads.
import { availableParallelism } from "node:os";
import { groupBy } from "../collections.js";
import { ranOutOfStack, readFacts } from "./read-facts.js";
import type { Finish, Task } from "./workers.js";

/** A thread has to load and warm up the parser before it is of use, and V8 keeps one more core busy by itself. */
const BYTES_PER_THREAD = 3 * 1024 * 1024;
/** From here on V8 is done compiling long before the end, and has no more use for that core. */
const BYTES_FOR_ALL_CORES = 40 * 1024 * 1024;
const MAX_THREADS = 8;
/** Sources are read this much at a time. All at once, they would stay in memory long after they are parsed. */
const BATCH_BYTES = 12 * 1024 * 1024;

/** Calls `finish` with each task's encoded outcome, in no fixed order. The outcomes are the same for any `jobs`. */
export async function readAll<T extends Task>(
  tasks: Iterator<T>,
  jobs: number | undefined,
  finish: Finish<T>,
): Promise<void> {
  const hasChoice = jobs === undefined && availableParallelism() > 1;
  const first = batchOf(tasks, hasChoice ? BYTES_FOR_ALL_CORES : BATCH_BYTES);
  if (first.length === 0) return;
  const threads = jobs ?? threadsFor(sizeOf(first));
  const batches = batchesFrom(first, tasks);
  const forWorkers = threads > 1 ? batches : readHere(batches, finish);
  if (!forWorkers) return;
  const { readInWorkers } = await import("./workers.js");
  await readInWorkers(forWorkers, Math.max(threads, 1), finish);
}

/** Gives what is too deep for the main thread's stack, if anything, for a second try on a worker's. */
function readHere<T extends Task>(batches: Iterable<T[]>, finish: Finish<T>): T[][] | undefined {
  const tooDeep: T[] = [];
  for (const batch of batches) {
    for (const task of byLanguage(batch)) {
      const outcome = readFacts(task.file, task.bytes);
      if (ranOutOfStack(outcome)) tooDeep.push(task);
      else finish(task, outcome);
    }
  }
  return tooDeep.length > 0 ? [tooDeep] : undefined;
}

/** Empties `first`, so that its holder does not keep those sources alive. */
function* batchesFrom<T extends Task>(first: T[], rest: Iterator<T>): Generator<T[]> {
  for (let batch = first.splice(0); batch.length > 0; batch = batchOf(rest, BATCH_BYTES)) yield batch;
}

function batchOf<T extends Task>(tasks: Iterator<T>, limit: number): T[] {
  const batch: T[] = [];
  for (let size = 0; size < limit;) {
    const next = tasks.next();
    if (next.done) break;
    batch.push(next.value);
    size += next.value.bytes.length;
  }
  return batch;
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
