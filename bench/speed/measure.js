// Times whole processes. The contenders take turns, so that a busy moment hits them all alike.
import { spawnSync } from "node:child_process";
import fs from "node:fs";

const TIME = "/usr/bin/time";
const TIME_FLAGS = process.platform === "darwin" ? ["-l"] : ["-f", "%M maximum resident set size"];
const RSS_UNIT = process.platform === "darwin" ? 1 : 1024;

/**
 * A contender has a `command` line, a `cwd`, the text that its output must `show` if it did the job, and maybe
 * something to do `before` each run. A first round fills caches and is not counted.
 */
export function race(contenders, rounds) {
  const runs = new Map(Object.keys(contenders).map((name) => [name, []]));
  for (let round = 0; round <= rounds; round++) {
    for (const [name, contender] of Object.entries(contenders)) {
      const run = runOnce(contender);
      if (round > 0) runs.get(name).push(run);
    }
  }
  const summaryOf = (all) => ({
    seconds: median(all.map((run) => run.seconds)),
    mebibytes: Math.max(...all.map((run) => run.mebibytes)),
  });
  return Object.fromEntries([...runs].map(([name, all]) => [name, summaryOf(all)]));
}

function runOnce({ command, cwd, show, before }) {
  before?.();
  const [file, ...args] = fs.existsSync(TIME) ? [TIME, ...TIME_FLAGS, ...command] : command;
  const env = { ...process.env, NO_COLOR: "1", DO_NOT_TRACK: "1" };
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(file, args, { cwd, env, encoding: "utf8", maxBuffer: 2 ** 30 });
  const seconds = (performance.now() - start) / 1000;
  if (error || status === null || !show.test(stdout)) {
    throw new Error(
      `${command.join(" ")} did not do its job:\n${error ?? stderr.slice(-2000)}\n${stdout?.slice(-500)}`,
    );
  }
  return { seconds, mebibytes: (Number(/(\d+) +maximum resident/.exec(stderr)?.[1]) * RSS_UNIT) / 2 ** 20 };
}

function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
