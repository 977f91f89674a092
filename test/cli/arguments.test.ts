import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { CliCommand } from "../../src/cli/command.js";
import { runCommand } from "../../src/cli/process.js";
import { makeProject } from "../support/project.js";

/** Runs a command that keeps what it was given. */
async function parse(args, files = {}) {
  const result = { status: 0, stdout: "", stderr: "" };
  const io = {
    cwd: makeProject(files),
    env: {},
    stdout: { write: (text) => (result.stdout += text) },
    stderr: { write: (text) => (result.stderr += text) },
  };
  const echo = (name) => (operands, flags) => {
    result.given = { name, operands, flags };
    return 1;
  };
  const command = new CliCommand("tool", io)
    .argument("[paths...]")
    .option("--cache-dir <dir>")
    .option("-C, --commit <command>")
    .option("-e, --exclude <paths>")
    .option("-m, --minimum <lines>")
    .option("-v, --verbose")
    .option("-y, --yes")
    .examples("tool src")
    .handle(echo("tool"));
  command.subcommand("sub").argument("[paths...]").option("--dry-run").option("-v, --verbose").handle(echo("sub"));
  result.status = await runCommand({ main: (given) => command.run(given) }, args, io);
  return result;
}

describe("spellings", () => {
  test.each([
    [["--cache-dir", "a"], [], { cacheDir: "a" }],
    [["--cache_dir=a_b=c"], [], { cacheDir: "a_b=c" }],
    [["--cache_dir", "-odd"], [], { cacheDir: "-odd" }],
    [["-C=git commit -m 'a=b' ."], [], { commit: "git commit -m 'a=b' ." }],
    [["-C", "=x", "src"], ["src"], { commit: "=x" }],
    [["-m30", "-vy"], [], { minimum: "30", verbose: true, yes: true }],
    [["src", "-vendor", "-examples", "-src/gen", "-v"], ["src", "-vendor", "-examples", "-src/gen"], { verbose: true }],
    [["-"], ["-"], {}],
    [["@Input()"], ["@Input()"], {}],
    [["-y", "--", "npm", "--dry_run", "-v"], ["npm", "--dry_run", "-v"], { yes: true }],
  ])("%j", async (args, operands, flags) => {
    expect(await parse(args)).toEqual({ status: 1, stdout: "", stderr: "", given: { name: "tool", operands, flags } });
  });

  test("a name on disk is a path, though its letters are flags", async () => {
    expect((await parse(["-vy", "-m1"], { "vy/a.js": "", "m1/a.js": "" })).given.operands).toEqual(["-vy", "-m1"]);
  });

  test("a sub-command has the same conventions, and its own flags", async () => {
    const { status, given } = await parse(["sub", "--dry_run", "-v", "src", "-vendor"]);
    expect(status).toBe(1);
    expect(given).toEqual({ name: "sub", operands: ["src", "-vendor"], flags: { dryRun: true, verbose: true } });
  });
});

describe("@file", () => {
  test("holds paths, flags and further files, however it was saved", async () => {
    const files = {
      args: "\uFEFF# ours\r\nmy src\r\n\r\n-vendor\r\n--minimum 3\r\n--cache_dir\r\ntmp\r\n@more\r\n",
      more: Buffer.from("\uFEFF-v\nlib\n", "utf16le"),
    };
    expect((await parse(["@args", "last"], files)).given).toEqual({
      name: "tool",
      operands: ["my src", "-vendor", "lib", "last"],
      flags: { minimum: "3", cacheDir: "tmp", verbose: true },
    });
  });

  test("may be empty beside other paths", async () => {
    expect((await parse(["@none", "src"], { none: "" })).given.operands).toEqual(["src"]);
  });

  test("is not looked for in a value, or when the name itself exists", async () => {
    const { given } = await parse(["-e", "@args", "@modal"], { args: "x", modal: "y", "@modal/page.js": "" });
    expect(given).toEqual({ name: "tool", operands: ["@modal"], flags: { exclude: "@args" } });
  });
});

test.each([
  [["--verbos"], "error: unknown option '--verbos'\n(Did you mean --verbose?)\nRun `tool --help` for the options.\n"],
  [["sub", "-z"], "error: unknown option '-z'\nRun `tool sub --help` for the options.\n"],
  [["-m"], "error: option '-m, --minimum <lines>' argument missing\nRun `tool --help` for the options.\n"],
  [["-yes"], "error: unknown option '-yes'; did you mean --yes?\n"],
  [["--yes=false"], "error: --yes takes no value\n"],
  [["@loop"], "error: loop includes itself; take the line @loop out\n"],
  [["-m", "3", "@empty"], "error: empty lists no arguments; write one on each line\n"],
])("%j is a usage error", async (args, stderr) => {
  expect(await parse(args, { loop: "@loop", empty: "\n" })).toEqual({ status: 2, stdout: "", stderr });
});

test("the version is the package's", async () => {
  const { version } = JSON.parse(fs.readFileSync("package.json", "utf8"));
  expect(await parse(["--version"])).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
});

test("the help ends with the examples", async () => {
  const { status, stdout } = await parse(["-h"]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Usage: tool .*\nExamples:\n {2}tool src\n$/s);
});
