// A fixture is a small project in one file. Its head lists every finding, so whatever else it defines must be live.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { FRAMEWORKS } from "../../src/dead/frameworks/index.js";
import { findingsIn } from "./findings.js";

const folder = new URL("fixtures/", import.meta.url);
const names = readdirSync(folder).map((file) => file.replace(/\.txt$/, ""));

test.each(names)("%s", async (name) => {
  const [head, ...parts] = readFileSync(new URL(`${name}.txt`, folder), "utf8").split(/^-- (.+) --\n/m);
  const files = Object.fromEntries(parts.flatMap((part, index) => (index % 2 ? [] : [[part, parts[index + 1]]])));
  const listed = (key) => new RegExp(`^${key}: (.+)`, "m").exec(head)?.[1].split(", ").sort() ?? [];
  expect(await findingsIn(files)).toEqual({ sure: listed("sure"), unsure: listed("unsure") });
});

test("every record has a fixture", () => {
  expect(names).toEqual(expect.arrayContaining(FRAMEWORKS.map(({ name }) => name)));
});
