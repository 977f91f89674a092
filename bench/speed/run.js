// Prints the tables of docs/performance.md.
//   npm run bench [-- --rounds 5] [monaco-editor] [three] [scale] [threads] [shapes] [start]
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { installPeers, PROJECT } from "../install.js";
import { race } from "./measure.js";
import { corpusProject, DIRECT_SPEC, writeProject } from "./projects.js";
import { SHAPES } from "./shapes.js";

const PEERS = {
  knip: "6.56.0",
  "dependency-cruiser": "17.4.3",
  fallow: "3.3.0",
  "rev-dep": "2.19.1",
  typescript: "5.9.3",
};
const ANALYZERS = ["dead-code", "archcheck"];

const SECTIONS = {
  "monaco-editor": () => besidePeers("monaco-editor"),
  three: () => besidePeers("three"),
  scale,
  threads,
  shapes,
  start,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: "string", default: "5" } },
});
const rounds = Number(values.rounds);
const unknown = positionals.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) throw new Error(`no section ${unknown}; there are ${Object.keys(SECTIONS).join(", ")}`);

console.log(
  `${os.availableParallelism()} cores of ${os.cpus()[0].model}, Node ${process.version}, medians of ${rounds}`,
);
for (const name of positionals.length > 0 ? positionals : Object.keys(SECTIONS)) {
  console.log(`\n### ${name}\n`);
  SECTIONS[name]();
}

function ours(name, cwd, ...flags) {
  return { command: [process.execPath, path.join(PROJECT, `bin/${name}.js`), ...flags], cwd, show: /\d/ };
}

function forBoth(make) {
  return Object.fromEntries(ANALYZERS.flatMap((name) => Object.entries(make(name))));
}

function besidePeers(name) {
  const { folder: cwd, folders, edited } = corpusProject(name);
  const bin = installPeers(PEERS);
  const peer = (show, tool, ...args) => ({ command: [path.join(bin, tool), ...args], cwd, show });
  const original = fs.readFileSync(edited, "utf8");
  let edits = 0;
  const before = () => fs.writeFileSync(edited, `${original}\nexport function edit${++edits}() { return ${edits}; }\n`);

  const direct = (...flags) => ours("archcheck", cwd, "--arch_def_file", DIRECT_SPEC, ...flags);

  const cold = race(
    {
      ...forBoth((tool) => ({ [`${tool}, no cache`]: ours(tool, cwd, "--no-cache") })),
      "archcheck, imports only, no cache": direct("--no-cache"),
      "knip, no cache": peer(/Unused/, "knip"),
      "dependency-cruiser, no cache": peer(/dependencies cruised/, "depcruise", "--no-cache", ...folders),
      "fallow, no cache": peer(/unused/i, "fallow", "dead-code", "--no-cache"),
      "rev-dep circular": peer(/circular/i, "rev-dep", "circular"),
      "Babel's parser": {
        command: [process.execPath, path.join(import.meta.dirname, "parse-only.js")],
        cwd,
        show: /parsed [1-9]/,
      },
    },
    rounds,
  );
  const unchanged = race(
    {
      // It goes first, as its cache is a new folder in the project, and that is a change.
      "fallow, cached": peer(/unused/i, "fallow", "dead-code"),
      ...forBoth((tool) => ({ [`${tool}, nothing changed`]: ours(tool, cwd) })),
    },
    rounds,
  );
  const afterEdit = race(
    {
      ...forBoth((tool) => ({ [`${tool}, one file edited`]: { ...ours(tool, cwd), before } })),
      "archcheck, imports only, one file edited": { ...direct(), before },
      "knip --cache, one file edited": { ...peer(/Unused/, "knip", "--cache"), before },
    },
    rounds,
  );
  printRatios({ ...cold, ...unchanged, ...afterEdit }, [
    ["dead-code, no cache", "knip, no cache", 1],
    ["archcheck, no cache", "dependency-cruiser, no cache", 0.5],
    ...ANALYZERS.map((tool) => [`${tool}, nothing changed`, "fallow, cached", 0.6]),
    ...ANALYZERS.map((tool) => [`${tool}, one file edited`, "knip --cache, one file edited", 1]),
    ...ANALYZERS.map((tool) => [`${tool}, no cache`, "Babel's parser", 2.2]),
    ["dead-code, no cache", "fallow, no cache"],
    ["archcheck, no cache", "rev-dep circular"],
    ["archcheck, imports only, no cache", "dependency-cruiser, no cache"],
    ["archcheck, imports only, no cache", "Babel's parser"],
    ["archcheck, imports only, one file edited", "knip --cache, one file edited"],
  ]);
}

function scale() {
  const [one, ten] = [1, 10].map((copies) => corpusProject("monaco-editor", copies).folder);
  const contenders = forBoth((tool) => ({
    [`${tool}, ten copies`]: ours(tool, ten, "--no-cache"),
    [`${tool}, one copy`]: ours(tool, one, "--no-cache"),
  }));
  printRatios(
    race(contenders, Math.min(rounds, 3)),
    ANALYZERS.map((tool) => [`${tool}, ten copies`, `${tool}, one copy`, 11, 1536]),
  );
}

function threads() {
  const jobs = String(Math.max(2, os.availableParallelism() - 1));
  const pairs = [1, 10].map((copies) => {
    const { folder } = corpusProject("monaco-editor", copies);
    return [jobs, "1"].map((count) => [
      `archcheck --jobs ${count}, ${copies} × monaco-editor`,
      ours("archcheck", folder, "--no-cache", "--jobs", count),
    ]);
  });
  printRatios(
    race(Object.fromEntries(pairs.flat()), Math.min(rounds, 3)),
    pairs.map((pair) => pair.map(([name]) => name)),
  );
}

/** Four times the input takes at most four times as long, or sixteen where the work is quadratic. */
function shapes() {
  const rows = Object.entries(SHAPES).flatMap(([name, { size, files }]) => {
    const sizes = [size, size / 4];
    const folders = sizes.map((count) => writeProject(`shape-${count}`, "a/main.js", [["b", "a"]], files(count)));
    return ANALYZERS.flatMap((tool) => {
      const names = [`${tool}, ${name}`, "a quarter of it"];
      const pair = names.map((each, index) => [each, ours(tool, folders[index], "--no-cache")]);
      return rowsOf(race(Object.fromEntries(pair), 1), [[...names, 5]]);
    });
  });
  printTable(rows);
}

function start() {
  const contenders = {
    ...forBoth((tool) => ({ [`${tool} --version`]: ours(tool, PROJECT, "--version") })),
    "node -e 0": { command: [process.execPath, "-e", "0"], cwd: PROJECT, show: /^$/ },
  };
  printRatios(
    race(contenders, rounds * 4),
    ANALYZERS.map((tool) => [`${tool} --version`, "node -e 0", 2]),
  );
}

function printRatios(results, comparisons) {
  printTable(rowsOf(results, comparisons));
}

/** A comparison is the names of two runs, the ratio of their times that is aimed at, and maybe the first's MiB. */
function rowsOf(results, comparisons) {
  const figures = ({ seconds, mebibytes }) => `${seconds.toFixed(2)} s, ${mebibytes ? Math.round(mebibytes) : "?"} MiB`;
  return comparisons.map(([run, beside, goal, mebibytes]) => {
    const ratio = results[run].seconds / results[beside].seconds;
    const verdicts = [verdictOn(ratio, goal), verdictOn(results[run].mebibytes, mebibytes, " MiB")];
    const verdict = verdicts.filter(Boolean).join("; ");
    return [run, figures(results[run]), beside, figures(results[beside]), ratio.toFixed(2), verdict];
  });
}

function verdictOn(measured, goal, unit = "") {
  if (goal === undefined) return "";
  if (Number.isNaN(measured)) return `${goal}${unit}, not measured`;
  return `${goal}${unit}, ${measured <= goal ? "met" : "missed"}`;
}

function printTable(rows) {
  const head = ["run", "time, peak memory", "beside", "time, peak memory", "ratio", "goal"];
  for (const row of [head, head.map(() => "---"), ...rows]) console.log(`| ${row.join(" | ")} |`);
}
