import fs from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { writeChanges } from "../../src/remove/write.js";
import { makeProject } from "../support/project.js";

afterEach(() => vi.restoreAllMocks());

const contents = (folder) =>
  Object.fromEntries(fs.readdirSync(folder).map((name) => [name, fs.readFileSync(`${folder}/${name}`, "utf8")]));

test.each([
  ["UTF-8 with a mark", (text) => Buffer.from(`\uFEFF${text}`)],
  ["UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
  ["a code page", (text) => Buffer.from(text, "latin1")],
])("keeps %s", (_, encode) => {
  const folder = makeProject({ "a.js": encode("'é';\r\nb();\r\n") });
  writeChanges([{ file: `${folder}/a.js`, before: "'é';\r\nb();\r\n", after: "'é';\r\n" }], folder);
  expect(fs.readFileSync(`${folder}/a.js`)).toEqual(encode("'é';\r\n"));
});

test("keeps the mode, symbolic links and hard links", () => {
  const folder = makeProject({ "a.js": "a; b;", "soft.js -> a.js": "", "c.js": "c; d;" });
  fs.chmodSync(`${folder}/a.js`, 0o750);
  fs.linkSync(`${folder}/c.js`, `${folder}/hard.js`);
  const changes = [
    { file: `${folder}/soft.js`, before: "a; b;", after: "a;" },
    { file: `${folder}/c.js`, before: "c; d;", after: "c;" },
  ];
  writeChanges(changes, folder);
  expect(contents(folder)).toEqual({ "a.js": "a;", "soft.js": "a;", "c.js": "c;", "hard.js": "c;" });
  expect(fs.statSync(`${folder}/a.js`).mode & 0o777).toBe(0o750);
  expect(fs.readlinkSync(`${folder}/soft.js`)).toBe("a.js");
});

test("undoes edits and deletions", () => {
  const folder = makeProject({ "a.js": "a; b;", "c.js": "c;" });
  const changes = [
    { file: `${folder}/a.js`, before: "a; b;", after: "a;" },
    { file: `${folder}/c.js`, before: "c;", after: null },
  ];
  const undo = writeChanges(changes, folder);
  expect(contents(folder)).toEqual({ "a.js": "a;" });
  undo();
  expect(contents(folder)).toEqual({ "a.js": "a; b;", "c.js": "c;" });
});

function expectRefusal(second, message) {
  const folder = makeProject({ "a.js": "a; b;", "c.js": "c; d;" });
  const changes = [
    { file: `${folder}/a.js`, before: "a; b;", after: "a;" },
    { file: `${folder}/c.js`, before: "c; d;", after: "c;", ...second },
  ];
  expect(() => writeChanges(changes, folder)).toThrow(message);
  expect(contents(folder)).toEqual({ "a.js": "a; b;", "c.js": "c; d;" });
}

test("writes nothing when one text is stale", () => {
  expectRefusal({ before: "c;" }, "c.js is left as it is: it has changed since it was read; run again");
});

test("writes nothing when one result does not parse", () => {
  expectRefusal({ after: "c(;" }, "c.js is left as it is: the result would not parse (line 1: Unexpected token)");
});

test.each(["writeFileSync", "renameSync"])("leaves all as it was when the disk fills up in %s", (call) => {
  const real = fs[call];
  let calls = 0;
  vi.spyOn(fs, call).mockImplementation((...args) => {
    const isOurs = String(args[0]).endsWith(".tmp");
    if (isOurs && ++calls === 2) throw Object.assign(new Error("full"), { code: "ENOSPC" });
    return real(...args);
  });
  expectRefusal({}, "cannot write c.js: the disk is full; free some space and run again");
});
