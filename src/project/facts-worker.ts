// The entry of a worker thread: answers each source with its encoded outcome.
import { parentPort } from "node:worker_threads";
import { readFacts } from "./read-facts.js";

parentPort!.on("message", ({ file, bytes }: { file: string; bytes: Uint8Array }) => {
  parentPort!.postMessage(readFacts(file, Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)));
});
