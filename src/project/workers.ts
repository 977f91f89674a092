import { Worker } from "node:worker_threads";
import { load } from "./lazy.js";

export interface Task {
  readonly file: string;
  readonly bytes: Buffer;
}

/** Enough for the deepest nesting that is accepted. */
const STACK_MB = 32;
/** A worker has its next files at hand while the main thread is busy with an answer. */
const TASKS_AHEAD = 4;

/** Calls `finish` with each task's encoded outcome, in no fixed order. */
export async function readInWorkers<T extends Task>(
  tasks: readonly T[],
  count: number,
  finish: (task: T, outcome: Buffer) => void,
): Promise<void> {
  // The largest go first, so that no thread is left alone with one at the end.
  const queue = tasks.toSorted((a, b) => a.bytes.length - b.bytes.length);
  const workers = Array.from(
    { length: Math.min(count, tasks.length) },
    () => new Worker(load.resolve("#facts-worker"), { execArgv: [], resourceLimits: { stackSizeMb: STACK_MB } }),
  );
  try {
    await Promise.all(workers.map((worker) => feed(worker, queue, finish)));
  } finally {
    for (const worker of workers) void worker.terminate();
  }
}

function feed<T extends Task>(worker: Worker, queue: T[], finish: (task: T, outcome: Buffer) => void): Promise<void> {
  const sent: T[] = [];
  const send = (): void => {
    const task = queue.pop();
    if (!task) return;
    sent.push(task);
    worker.postMessage({ file: task.file, bytes: task.bytes });
  };
  return new Promise((resolve, reject) => {
    worker.on("error", reject);
    worker.on("message", (outcome: Uint8Array) => {
      const task = sent.shift()!;
      do send();
      while (sent.length < TASKS_AHEAD && queue.length > 0);
      finish(task, Buffer.from(outcome.buffer, outcome.byteOffset, outcome.length));
      if (sent.length === 0) resolve();
    });
    send();
  });
}
