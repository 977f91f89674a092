// The entry of a worker thread: answers each source with its outcome, as JSON.
import { parentPort } from "node:worker_threads";
import { readFacts } from "./read-facts.js";

parentPort!.on("message", ({ file, bytes }: { file: string; bytes: Uint8Array }) => {
  const outcome = readFacts(file, Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  parentPort!.postMessage(JSON.stringify(outcome));
});
