// Runs a command so that each Node process in it leaves V8's coverage in a folder.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { setTimeout } from "node:timers/promises";
import { InputError } from "../errors.js";
import { childOf, resolvePath } from "../project/posix.js";
import type { Io } from "./io.js";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/**
 * Node writes no coverage when a signal ends it, and that is how servers are stopped. This saves it first. The listener
 * is gone before the program's own are called, so they, or the signal's default, decide what happens then.
 */
const SAVE_ON_SIGNAL = `if (require("node:worker_threads").isMainThread) {
  for (const signal of ${JSON.stringify(SIGNALS)}) {
    process.prependOnceListener(signal, () => {
      require("node:v8").takeCoverage();
      if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
    });
  }
}
`;

/** Calls `read` with the folder, which is removed afterwards. Throws `InputError` if the command fails. */
export async function withRecordedRun(
  command: readonly string[],
  io: Io,
  read: (folder: string) => Promise<void>,
): Promise<void> {
  const folder = resolvePath(mkdtempSync(resolvePath(tmpdir(), "dead-code-whitelist-")));
  try {
    const preload = childOf(folder, "save-on-signal");
    // In a folder of its own, which tools such as c8 empty.
    const coverage = childOf(folder, "coverage");
    writeFileSync(preload, SAVE_ON_SIGNAL);
    const options = `--require ${JSON.stringify(preload)} ${io.env.NODE_OPTIONS ?? ""}`.trim();
    await runToEnd(command, { ...io.env, NODE_V8_COVERAGE: coverage, NODE_OPTIONS: options }, io);
    await read(coverage);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function runToEnd(command: readonly string[], env: NodeJS.ProcessEnv, io: Io): Promise<void> {
  // On Windows, npm and most tools are batch files, which only a shell starts.
  const shell = process.platform === "win32";
  const [program, ...args] = shell ? command.map(quotedForWindows) : command;
  const child = spawn(program!, args, { cwd: io.cwd, env, shell, stdio: ["inherit", "pipe", "pipe"] });
  for (const output of [child.stdout, child.stderr])
    output.setEncoding("utf8").on("data", (text: string) => io.stderr.write(text));

  const closed = new Promise((resolve) => child.once("close", resolve));

  // Ctrl-C is how a recording of a server is ended, and no failure. A terminal sends it to the command by itself.
  let stoppedByUser = false;
  const stop = (signal: NodeJS.Signals): void => {
    stoppedByUser = true;
    if (signal !== "SIGINT" || !io.stderr.isTTY) child.kill(signal);
  };
  for (const signal of SIGNALS) process.on(signal, stop);
  try {
    const [status, signal] = (await once(child, "exit").catch((error: NodeJS.ErrnoException) => {
      throw new InputError(
        `cannot run ${command[0]}: ${error.code === "ENOENT" ? "there is no such command" : error.code}`,
      );
    })) as [number | null, string | null];
    // Something that the command left running may hold its output open for ever.
    await Promise.race([closed, setTimeout(1000, undefined, { ref: false })]);
    for (const output of [child.stdout, child.stderr]) output.destroy();
    if (status === 0 || stoppedByUser) return;
    const ending = signal ? `was ended by ${signal}` : `failed with status ${status}`;
    throw new InputError(
      `\`${command.join(" ")}\` ${ending}. No list is printed, since what did not run would be missing from it.`,
    );
  } finally {
    for (const signal of SIGNALS) process.off(signal, stop);
  }
}

function quotedForWindows(word: string): string {
  return /^[\w./:=@\\-]+$/.test(word) ? word : `"${word.replaceAll('"', '""')}"`;
}
