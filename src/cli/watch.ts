import { type FSWatcher, watch } from "node:fs";
import { setTimeout } from "node:timers/promises";
import type { Command } from "commander";
import { areUnchanged, type Input, InputLog } from "../project/cache/inputs.js";
import { folderOf } from "../project/posix.js";
import type { ExitStatus, Io } from "./io.js";
import { runCommand } from "./process.js";

/** An editor or a checkout writes in several steps. */
const SETTLE_MS = 60;
/** Some file systems send no events, and a system has only so many watches to give. */
const POLL_MS = 3000;
const CLEAR_SCREEN = "\x1b[2J\x1b[H";

export interface WatchFlags {
  readonly watch?: boolean;
}

export function addWatchOption(command: Command): void {
  command.option("--watch", "run again whenever a file changes");
}

export function onceOrWatching(flags: WatchFlags, io: Io, run: () => Promise<ExitStatus>): Promise<ExitStatus> {
  return flags.watch ? runOnEveryChange(run, io) : run();
}

/** Runs again whenever something changes that the last run read, until the process is ended. An error ends only its run. */
async function runOnEveryChange(run: () => Promise<ExitStatus>, io: Io): Promise<never> {
  for (;;) {
    const log = new InputLog();
    if (io.stdout.isTTY && io.env.TERM !== "dumb") io.stdout.write(CLEAR_SCREEN);
    await log.record(() => runCommand({ main: run }, [], io));
    io.stderr.write("Watching for changes. Press Ctrl-C to stop.\n");
    await untilChanged(log.inputs);
  }
}

async function untilChanged(inputs: readonly Input[]): Promise<void> {
  let stirred = false;
  const watchers = foldersOf(inputs).flatMap((folder) => watchFolder(folder, () => (stirred = true)));
  // The first look is for what changed while the run was going on.
  while (areUnchanged(inputs)) {
    for (let waited = 0; !stirred && waited < pollInterval(inputs); waited += SETTLE_MS) await setTimeout(SETTLE_MS);
    await setTimeout(SETTLE_MS);
    stirred = false;
  }
  for (const watcher of watchers) watcher.close();
}

/** A look reads every file, so a large project gets fewer. */
function pollInterval(inputs: readonly Input[]): number {
  return POLL_MS + 5 * inputs.length;
}

function foldersOf(inputs: readonly Input[]): string[] {
  const folders = inputs.flatMap(([question, path]) =>
    question === "listing" ? path : question === "bytes" ? folderOf(path) : [],
  );
  return [...new Set(folders)];
}

function watchFolder(folder: string, onEvent: () => void): FSWatcher[] {
  try {
    return [watch(folder, onEvent).on("error", onEvent)];
  } catch {
    return [];
  }
}
