// The entry of a worker thread: answers each source with its encoded outcome.
import { parentPort } from "node:worker_threads";
import { readFacts } from "./read-facts.js";

parentPort!.on("message", ({ file, bytes }: { file: string; bytes: Uint8Array }) => {
  // A small buffer is part of a pool, which would be sent whole and then be held by the facts.
  const outcome = new Uint8Array(readFacts(file, Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)));
  parentPort!.postMessage(outcome, [outcome.buffer]);
});
