import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { format } from "node:util";
import { expect, test, vi } from "vitest";
import { makeProject, run } from "./project.js";

const ENTRIES = { "archcheck/sexp": "toolkit.ts", "archcheck/sandbox": "sandbox/index.ts" };

/**
 * Runs the examples of a docs page: each `js` block that a `text` block follows, and the `console` blocks,
 * in a folder with the `file=` blocks before them.
 */
export function testExamplesOf(page) {
  const text = fs.readFileSync(new URL(`../../docs/${page}`, import.meta.url), "utf8");
  const blocks = [...text.matchAll(/^```(\w+)(?: file=(\S+))?\n([^]*?)^```/gm)].map(([, kind, file, body]) => ({
    kind,
    file,
    body,
  }));

  blocks.forEach(({ kind, file, body }, index) => {
    if (kind !== "js" || file) return;
    test(`${page}: the example in block ${index + 1}`, async () => {
      expect(await outputOf(body)).toBe(blocks[index + 1].body);
    });
  });

  if (!blocks.some(({ kind }) => kind === "console")) return;
  test(`${page}: the commands`, async () => {
    const folder = makeProject({});
    for (const { kind, file, body } of blocks) {
      if (file) write(folder, file, body);
      if (kind !== "console") continue;
      if (!fs.existsSync(path.join(folder, ".git"))) git(["init", "-q"], folder);
      git(["add", "."], folder);
      for (const step of body.split(/^\$ /m).slice(1)) {
        const line = step.slice(0, step.indexOf("\n"));
        expect.soft(`${line}\n${await shownBy(line, folder)}`).toBe(step);
      }
    }
  });
}

const env = {
  ...process.env,
  ...{ GIT_AUTHOR_NAME: "test", GIT_AUTHOR_EMAIL: "test@localhost", GIT_CONFIG_GLOBAL: os.devNull },
  ...{ GIT_COMMITTER_NAME: "test", GIT_COMMITTER_EMAIL: "test@localhost" },
};

async function shownBy(line, folder) {
  const [command, ...args] = line.match(/'[^']*'|"[^"]*"|\S+/g).map((word) => word.replace(/^(['"])(.*)\1$/, "$2"));
  if (command === "git") return git(args, folder);
  if (command === "cat") return fs.readFileSync(path.join(folder, args[0]), "utf8");
  const target = args.at(-2) === ">" ? args.splice(-2)[1] : undefined;
  const { stdout, stderr } = await run(command, args, folder, { env });
  if (target) write(folder, target, stdout);
  return (target ? "" : stdout) + stderr;
}

function git(args, cwd) {
  return execFileSync("git", args, { cwd, env, encoding: "utf8" });
}

function write(folder, file, text) {
  fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
  fs.writeFileSync(path.join(folder, file), text);
}

async function outputOf(example) {
  const code = example.replace(/"(archcheck\/\w+)"/, (_, entry) =>
    JSON.stringify(path.join(import.meta.dirname, "../../src", ENTRIES[entry])),
  );
  const folder = makeProject({ "example.ts": code });
  let output = "";
  const log = vi.spyOn(console, "log").mockImplementation((...values) => void (output += `${format(...values)}\n`));
  await import(path.join(folder, "example.ts")).finally(() => log.mockRestore());
  return output;
}
