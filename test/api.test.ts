import { expect, test } from "vitest";
import * as analyzers from "../src/index.js";
import * as sandbox from "../src/sandbox/index.js";
import * as toolkit from "../src/toolkit.js";
import { makeProject, run } from "./support/project.js";

// What stands here is promised. A name may be added, and none may go.

test("the exports of the library entries", () => {
  const names = (entry) => Object.keys(entry).sort().join(" ");
  expect(names(analyzers)).toMatchInlineSnapshot(
    `"InputError RemovalStopped checkArchitecture findDeadCode removeDeadCode"`,
  );
  expect(names(toolkit)).toMatchInlineSnapshot(
    `"EmitError MethodProcessor ParseError ProcessError Processor RewriteError Sexp children code codePattern commentsOf depth emit equal findChild fromArray fromText locationOf m mass match nodesOfType parse pipeline replaceAll replaceFirst rewriter s search sexpPattern structure toArray toText walk withBody"`,
  );
  expect(names(toolkit.m)).toMatchInlineSnapshot(
    `"all any anything atom capture descendant followedBy includes node not rest type where"`,
  );
  expect(names(sandbox)).toMatchInlineSnapshot(
    `"DEFAULT_LIMITS LimitError MemoryLimitError OutputLimitError Sandbox SandboxError ScriptError StackLimitError TimeLimitError privileges"`,
  );
});

test("the flags of the commands", async () => {
  const flags = async (...command) => {
    const { stdout } = await run(command[0], [...command.slice(1), "--help"], makeProject({}));
    expect(stdout).toMatch(/^Examples?:/m);
    return stdout.match(/(?<=^ {2}|^ {2}-\w, )--?[\w-]+/gm).join(" ");
  };
  expect(await flags("archcheck")).toMatchInlineSnapshot(
    `"-V --version --arch_def_file --app_root_path --no-cache --cache-dir --jobs --strict --allow-skipped --changed-since --format --json --yaml -o --output --graph --report-dir --baseline --update-baseline --graph-focus --graph-level --watch --script-time --script-memory --script-output -h --help"`,
  );
  expect(await flags("dead-code")).toMatchInlineSnapshot(
    `"-V --version -w --whitelist -e --exclude -f --focus -m --minimum --entry --framework --plugin --production --include-public --observed -v --verbose --no-cache --cache-dir --jobs --unsure --check --why --format --json --yaml -o --output --graph --report-dir --baseline --update-baseline --watch -h --help"`,
  );
  expect(await flags("dead-code-rm")).toMatchInlineSnapshot(
    `"-V --version -y --yes -C --command --verify -i --interactive --unsure --allow-dirty -w --whitelist -e --exclude -f --focus -m --minimum --entry --framework --plugin --production --include-public --observed -v --verbose --no-cache --cache-dir --jobs --format --json --yaml -o --output --check -h --help"`,
  );
  expect(await flags("dead-code-whitelist")).toMatchInlineSnapshot(`"-V --version --routes --print-routes -h --help"`);
  expect(await flags("sexp", "rewrite")).toMatchInlineSnapshot(`"-V --version --sexp -y --yes -h --help"`);
});
