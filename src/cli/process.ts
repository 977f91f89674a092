import { InputError } from "../errors.js";
import { VERSION } from "../version.js";
import type { CommandModule, ExitStatus, Io } from "./io.js";

/** Runs a command, and turns whatever it throws into a message and status 2. */
export async function runCommand(command: CommandModule, args: string[], io: Io): Promise<ExitStatus> {
  try {
    return await command.main(args, io);
  } catch (error) {
    io.stderr.write(`${describeFailure(error)}\n`);
    return 2;
  }
}

function describeFailure(error: unknown): string {
  if (error instanceof InputError) return `error: ${error.message}`;
  return `internal error; please report it with these lines:\n${error instanceof Error ? error.stack : String(error)}`;
}

export async function runInProcess(load: () => Promise<CommandModule>): Promise<void> {
  process.stdout.on("error", ignoreClosedPipe);
  process.stderr.on("error", ignoreClosedPipe);
  const args = process.argv.slice(2);
  // Answered here so that it does not wait for the command to load.
  if (args.length === 1 && args[0] === "--version") return void process.stdout.write(`${VERSION}\n`);
  const io: Io = {
    cwd: process.cwd(),
    env: process.env,
    get stdin() {
      return process.stdin;
    },
    stdout: process.stdout,
    stderr: process.stderr,
  };
  // `process.exit` would cut off output that a pipe has not taken yet.
  process.exitCode = await runCommand(await load(), args, io);
}

function ignoreClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code !== "EPIPE") throw error;
}
