// Streams an access log through dead-code-whitelist at two sizes, and prints the time and the peak memory of each.
//   npm run build && node bench/logs.js
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";

const ROUTES = 200;
const COMMAND = path.join(import.meta.dirname, "../bin/dead-code-whitelist.js");
const REPORT_USAGE = `data:text/javascript,process.on("exit", () => console.error(JSON.stringify(process.resourceUsage())))`;

/** Combined format. No two requests have the same path, and every other route is never requested. */
function* log(bytes) {
  for (let written = 0, n = 0; written < bytes;) {
    let piece = "";
    while (piece.length < 65_536) {
      const request = `GET /api/things${(++n * 2) % ROUTES}/${n}?page=2 HTTP/1.1`;
      piece += `127.0.0.1 - - [20/Dec/2026:10:00:00 +0000] "${request}" 200 512 "-" "Mozilla/5.0 (X11; Linux x86_64)"\n`;
    }
    written += piece.length;
    yield piece;
  }
}

const folder = mkdtempSync(path.join(tmpdir(), "archcheck-logs-"));
try {
  const routes = Array.from({ length: ROUTES }, (_, n) => `GET /api/things${n}/:id Things${n}#show\n`);
  writeFileSync(path.join(folder, "routes.txt"), routes.join(""));
  for (const megabytes of [100, 1000]) {
    const child = spawn(process.execPath, ["--import", REPORT_USAGE, COMMAND, "--routes", "routes.txt", "-"], {
      cwd: folder,
    });
    const [stdout, stderr] = await Promise.all([
      child.stdout.toArray(),
      child.stderr.toArray(),
      pipeline(Readable.from(log(megabytes * 1e6)), child.stdin),
      once(child, "close"),
    ]);
    const [summary, usage] = stderr.join("").trim().split("\n");
    if (stdout.join("").trim().split("\n").length !== ROUTES / 2) throw new Error(`wrong list: ${summary}`);
    const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(usage);
    const seconds = ((userCPUTime + systemCPUTime) / 1e6).toFixed(1);
    console.log(`${megabytes} MB: ${seconds} s of CPU, ${Math.round(maxRSS / 1024)} MiB at most (${summary})`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
