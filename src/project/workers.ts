import { on } from "node:events";
import { Worker } from "node:worker_threads";
import { load } from "./lazy.js";

export interface Task {
  readonly file: string;
  readonly bytes: Buffer;
}

export type Finish<T extends Task> = (task: T, outcome: Buffer) => void;

/** Enough for the deepest nesting that is accepted. */
const STACK_MB = 32;
/** A worker has its next files at hand while the main thread is busy with an answer. */
const TASKS_AHEAD = 4;

/** Calls `finish` with each task's encoded outcome, in no fixed order. A batch is asked for when the last is used up. */
export async function readInWorkers<T extends Task>(
  batches: Iterable<T[]>,
  count: number,
  finish: Finish<T>,
): Promise<void> {
  const queue = largestFirst(batches);
  const workers: Worker[] = [];
  const feeding: Promise<void>[] = [];
  try {
    while (workers.length < count) {
      const first = queue.next();
      if (first.done) break;
      const worker = new Worker(load.resolve("#facts-worker"), {
        execArgv: [],
        resourceLimits: { stackSizeMb: STACK_MB },
      });
      workers.push(worker);
      feeding.push(feed(worker, first.value, queue, finish));
    }
    await Promise.all(feeding);
  } finally {
    for (const worker of workers) void worker.terminate();
  }
}

/** So no thread is left alone with a large one at the end. Empties the batches. */
function* largestFirst<T extends Task>(batches: Iterable<T[]>): Generator<T> {
  for (const batch of batches) {
    batch.sort((a, b) => a.bytes.length - b.bytes.length);
    while (batch.length > 0) yield batch.pop()!;
  }
}

/** A loop and no listener, so that the reads behind `queue` are in the caller's context and are observed. */
async function feed<T extends Task>(worker: Worker, first: T, queue: Iterator<T>, finish: Finish<T>): Promise<void> {
  const sent: T[] = [];
  const send = (task: T): void => {
    sent.push(task);
    worker.postMessage({ file: task.file, bytes: task.bytes });
  };
  send(first);
  for await (const [outcome] of on(worker, "message") as AsyncIterable<[Uint8Array]>) {
    const task = sent.shift()!;
    while (sent.length < TASKS_AHEAD) {
      const next = queue.next();
      if (next.done) break;
      send(next.value);
    }
    finish(task, Buffer.from(outcome.buffer, outcome.byteOffset, outcome.length));
    if (sent.length === 0) return;
  }
}
