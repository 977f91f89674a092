import type { Io, Output } from "./io.js";

const QUIET_MS = 1000;
const REDRAW_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

/** Adds a progress line on standard error for runs that take over a second. Any other output wipes it first. */
export function withProgressLine(io: Io): Io {
  let nextDraw = 0;
  let shown = false;
  const wiping = (output: Output): Output => ({
    isTTY: output.isTTY,
    write(text) {
      if (shown) io.stderr.write(CLEAR_LINE);
      shown = false;
      return output.write(text);
    },
  });
  // The work does not yield, so no timer could draw the line.
  const onProgress = (done: number, total: number): void => {
    const now = performance.now();
    if (done === 1 && !shown) nextDraw = now + QUIET_MS;
    if (now < nextDraw && !(shown && done === total)) return;
    nextDraw = now + REDRAW_MS;
    shown = true;
    io.stderr.write(CLEAR_LINE + (done < total ? `Reading ${done} of ${total} files` : `Analysing ${total} files`));
  };
  return {
    cwd: io.cwd,
    env: io.env,
    get stdin() {
      return io.stdin;
    },
    stdout: wiping(io.stdout),
    stderr: wiping(io.stderr),
    onProgress,
  };
}
