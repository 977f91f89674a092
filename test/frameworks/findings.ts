import { expect } from "vitest";
import { findDeadCode } from "../../src/index.js";
import { makeProject } from "../support/project.js";

/** The names that dead-code reports for a project, by confidence. */
export async function findingsIn(files, options = {}) {
  const { findings, skipped } = await findDeadCode({ cwd: makeProject(files), cache: false, ...options });
  expect(skipped).toEqual([]);
  const named = (confidence) =>
    findings
      .filter((finding) => finding.confidence === confidence)
      .map(({ owner, name }) => (owner ? `${owner}.${name}` : name))
      .sort();
  return { sure: named("sure"), unsure: named("unsure") };
}
