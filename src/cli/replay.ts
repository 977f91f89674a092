// When nothing that a run read has changed, its output is given again without loading the command. A run is kept
// only if it read through project/disk.ts alone, used the cache, and did nothing but print.
import { buildKey } from "../project/cache/build-key.js";
import { areUnchanged, type Input, InputLog } from "../project/cache/inputs.js";
import { defaultCacheFolder, digestOf, Store } from "../project/cache/store.js";
import { resolvePath } from "../project/posix.js";
import type { ExitStatus, Io, Output } from "./io.js";

type Stream = "stdout" | "stderr";

interface Run {
  readonly inputs: readonly Input[];
  /** The variables that were looked at. */
  readonly env: Record<string, string | null>;
  readonly output: [Stream, string][];
  readonly status: ExitStatus;
}

const MAX_RUNS = 16;

export async function replayOrRun(
  command: string,
  args: readonly string[],
  io: Io,
  run: (io: Io) => Promise<ExitStatus>,
): Promise<ExitStatus> {
  const cacheDir = cacheDirIn(args, io.cwd);
  const store = new Store(cacheDir || defaultCacheFolder(resolvePath(io.cwd)));
  const setting = [buildKey(), process.version, command, args, io.cwd, io.stdout.isTTY, io.stderr.isTTY];
  const name = `result-${digestOf(JSON.stringify(setting))}`;

  const stored = store.read(name);
  const last = stored && (JSON.parse(stored.toString()) as Run);
  if (last && isCurrent(last, io)) {
    for (const [stream, text] of last.output) io[stream].write(text);
    return last.status;
  }

  const log = new InputLog();
  const seen: Pick<Run, "env" | "output"> = { env: {}, output: [] };
  const status = await log.record(() => run(recording(io, seen, log)));
  if (status !== 2 && log.repeatable && log.cacheDir === cacheDir) {
    store.write(name, Buffer.from(JSON.stringify({ ...seen, inputs: log.inputs, status } satisfies Run)));
    store.prune("result-", MAX_RUNS);
  }
  return status;
}

function isCurrent({ env, inputs }: Run, io: Io): boolean {
  return Object.entries(env).every(([name, value]) => (io.env[name] ?? null) === value) && areUnchanged(inputs);
}

/** A first look, before the arguments are parsed. A run that turns out to use another folder is not kept. */
function cacheDirIn(args: readonly string[], cwd: string): string {
  const words = args.flatMap((arg) => /^(--cache[-_]dir)=(.*)/s.exec(arg)?.slice(1) ?? arg);
  const at = words.findLastIndex((word) => /^--cache[-_]dir$/.test(word));
  return at < 0 ? "" : resolvePath(cwd, words[at + 1] ?? "");
}

function recording(io: Io, seen: Pick<Run, "env" | "output">, log: InputLog): Io {
  const copying = (stream: Stream): Output => ({
    isTTY: io[stream].isTTY,
    write(text) {
      seen.output.push([stream, text]);
      return io[stream].write(text);
    },
  });
  return {
    cwd: io.cwd,
    env: new Proxy(io.env, {
      get(env, name: string) {
        seen.env[name] = env[name] ?? null;
        return env[name];
      },
    }),
    get stdin() {
      log.repeatable = false;
      return io.stdin;
    },
    stdout: copying("stdout"),
    stderr: copying("stderr"),
    onProgress: io.onProgress,
  };
}
