import fs from "node:fs";
import path from "node:path";
import { format } from "node:util";
import { expect, test, vi } from "vitest";
import { makeProject, run } from "./project.js";

const ENTRIES = { "archcheck/sexp": "toolkit.ts", "archcheck/sandbox": "sandbox/index.ts" };

/** Runs the examples of a docs page: each `js` block that a `text` block follows, and the `console` blocks in a row. */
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

  const shown = blocks.flatMap(({ kind, body }) => (kind === "console" ? body.split(/^\$ /m).slice(1) : []));
  if (shown.length === 0) return;
  test(`${page}: the commands`, async () => {
    const folder = makeProject(
      Object.fromEntries(blocks.filter(({ file }) => file).map(({ file, body }) => [file, body])),
    );
    for (const step of shown) {
      const line = step.slice(0, step.indexOf("\n"));
      const [command, ...args] = line.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ""));
      const target = args.at(-2) === ">" ? args.splice(-2)[1] : undefined;
      const { stdout, stderr } = await run(command, args, folder);
      if (target) fs.writeFileSync(path.join(folder, target), stdout);
      expect(`${line}\n${target ? "" : stdout}${stderr}`).toBe(step);
    }
  });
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
