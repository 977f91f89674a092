import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { casesIn, isCovered } from "./support/cases.js";
import { makeProject, run } from "./support/project.js";

test.each(casesIn(path.join(import.meta.dirname, "cases")))("$name", async (example) => {
  const folder = makeProject(example.files);
  const outputOfProgram = () =>
    example.runs && execFileSync(process.execPath, [example.runs], { cwd: folder, encoding: "utf8" });
  const before = outputOfProgram();
  const flags = ["--format=json", "--no-cache", ...(example.tool === "dead-code-rm" ? ["--yes"] : [])];

  const { status, stdout, stderr } = await run(example.tool, [...example.args, ...flags], folder);

  expect(status, stderr).toBe(Number(example.exit ?? (example.violations.length > 0 ? 1 : 0)));
  for (const text of example.stderr) expect(stderr).toContain(text);
  if (status === 2) return;
  const report = JSON.parse(stdout);
  if (example.tool === "archcheck") {
    const found = report.violations.map((each) => `${each.type} ${each.file_origin} ${each.module_target}`);
    expect(new Set(found)).toEqual(new Set(example.violations));
    return;
  }
  const gone = report.removed ?? report.findings.filter((finding) => finding.confidence === "sure");
  expect([...example.dead, ...example.live].filter((name) => isCovered(gone, name))).toEqual(example.dead);
  for (const [name, text] of Object.entries(example.after)) {
    expect(fs.readFileSync(path.join(folder, name), "utf8")).toBe(text);
  }
  expect(outputOfProgram()).toBe(before);
});
