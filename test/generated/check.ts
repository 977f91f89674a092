import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { analyseDeadCode } from "../../src/dead/analyse.js";
import { removeDeadCode } from "../../src/remove/remove.js";
import { COMPILER_OPTIONS, runProgram, typeErrors } from "./oracles.js";

/** Throws if the product is wrong about the program. Returns how many traced bodies never ran, and how many of those went. */
export async function checkProgram({ files, main }) {
  const cwd = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "archcheck-")));
  try {
    const tsconfig = main.endsWith(".ts") && { "tsconfig.json": JSON.stringify({ compilerOptions: COMPILER_OPTIONS }) };
    for (const [name, text] of Object.entries({ ...files, ...tsconfig })) fs.writeFileSync(path.join(cwd, name), text);
    return await checkFolder(cwd, files, main);
  } finally {
    fs.rmSync(cwd, { recursive: true });
  }
}

async function checkFolder(cwd, files, main) {
  const isTyped = main.endsWith(".ts");
  if (isTyped) assert.deepEqual(typeErrors(cwd), [], "the generated program has type errors");
  const output = runProgram(cwd, main);
  const options = { cwd, cache: false, entry: [main] };

  const { report } = await analyseDeadCode(options);
  for (const { confidence, file, line, end_line, owner, name } of report.findings) {
    const ran = tracesIn(files[file].split("\n").slice(line - 1, end_line)).filter((trace) => output.includes(trace));
    assert.ok(confidence !== "sure" || ran.length === 0, `${owner}.${name} in ${file} ran, and was reported sure`);
  }

  const onStep = ({ findings }) => {
    const step = findings.map(({ owner, name }) => `${owner}.${name}`).join();
    if (isTyped) assert.deepEqual(typeErrors(cwd), [], `type errors without ${step}`);
    assert.deepEqual(tryToRun(cwd, main), output, `other output without ${step}`);
  };
  const { kept } = await removeDeadCode({ ...options, yes: true, onStep });
  assert.deepEqual(
    kept.filter(({ confidence }) => confidence === "sure"),
    [],
    "a sure finding was kept",
  );
  assert.deepEqual((await removeDeadCode(options)).removed, [], "a second run finds more");

  const idle = tracesIn(Object.values(files)).filter((trace) => !output.includes(trace));
  const left = tracesIn(fs.readdirSync(cwd).map((name) => fs.readFileSync(path.join(cwd, name), "utf8")));
  return { idle: idle.length, removed: idle.filter((trace) => !left.includes(trace)).length };
}

function tryToRun(cwd, main) {
  try {
    return runProgram(cwd, main);
  } catch (error) {
    return [String(error)];
  }
}

function tracesIn(texts) {
  return texts.join("\n").match(/ran \d+/g) ?? [];
}
