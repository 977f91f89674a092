import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { FRAMEWORKS } from "../../src/dead/frameworks/index.js";
import { FRAMEWORK } from "../../src/dead/frameworks/schema.js";
import { makeProject, run } from "../support/project.js";
import { findingsIn } from "./findings.js";

const manual = readFileSync(new URL("../../docs/frameworks.md", import.meta.url), "utf8");
const page = "export default function Page() {}";

describe("choosing frameworks", () => {
  test.each([
    [[], ["Page"]],
    [["next"], []],
    [["Next.js"], []],
  ])("--framework %j", async (framework, sure) => {
    expect(await findingsIn({ "package.json": "{}", "app/page.js": page }, { framework })).toEqual({
      sure,
      unsure: [],
    });
  });

  test("a package has the frameworks of its workspace's root, but not those of its siblings", async () => {
    const files = {
      "package.json": '{ "private": true, "workspaces": ["a", "b"], "devDependencies": { "storybook": "*" } }',
      "a/package.json": '{ "private": true, "dependencies": { "next": "*" } }',
      "a/app/page.js": page,
      "b/package.json": '{ "private": true }',
      "b/app/page.js": "export default function Stray() {}",
      "b/one.stories.js": "export const Plain = {};",
    };
    expect(await findingsIn(files)).toEqual({ sure: ["Stray"], unsure: [] });
  });

  test("an unknown name is refused, with the choices", async () => {
    const { status, stderr } = await run("dead-code", ["--framework", "nxet"], makeProject({ "a.js": "" }));
    expect(status).toBe(2);
    expect(stderr).toMatch(/there is no framework "nxet". Choose from .*\bnext\b/);
  });
});

describe("plugins", () => {
  test("the manual's example", async () => {
    const cwd = makeProject({
      "package.json": '{ "private": true, "dependencies": { "@acme/jobs": "*" } }',
      "tools/plugin.mjs": /```js\n([^]*?)```/.exec(manual)[1],
      "src/jobs/mail.ts": `import { Every } from "@acme/jobs";
        export default class Mail { perform() {} onFailure() {} @Every("day") sweep() {} greeting() {} spare() {} }`,
      "welcome.letter": "[[mail.greeting]]",
    });
    const [command, ...args] = /```sh\n(.*)/.exec(manual)[1].split(" ");
    const { findings } = JSON.parse((await run(command, [...args, "--json"], cwd)).stdout);
    expect(findings.map(({ name, confidence }) => `${name} ${confidence}`)).toEqual(["greeting unsure", "spare sure"]);
  });

  test("a record in JSON replaces the built-in one of its name", async () => {
    const files = {
      "package.json": '{ "dependencies": { "next": "*" } }',
      "own.JSON": '\uFEFF{ "name": "next", "entries": [{ "files": ["screens/*"] }] }',
      "app/page.js": page,
      "screens/home.js": "export default function Home() {}",
    };
    expect(await findingsIn(files, { plugin: ["own.JSON"] })).toEqual({ sure: ["Page"], unsure: [] });
  });

  test.each([
    [undefined, /cannot read .*p\.mjs: there is no such file/],
    ["export default {", /p\.mjs cannot be loaded: /],
    ["throw new Error('no licence')", /cannot be loaded: no licence/],
    ["export const record = {}", /its default export must be a framework record, a template reader or a list/],
    ["export default {}", /the record needs "name"/],
    ["export default { name: 'a', hook: [] }", /the record has the unknown key "hook". The keys are name, /],
    [
      "export default { name: 'a', entries: [{ files: 'x' }] }",
      /"files" of item 1 of "entries" of the record must be a list/,
    ],
    ["export default { extensions: ['tpl'], read() {} }", /must be an extension with its dot/],
    ["export default { extensions: ['.x'], read() { throw new Error('lost') } }", /its reader failed: lost/],
    [
      "export default { extensions: ['.x'], read: () => ({ mentions: ['a'] }) }",
      /item 1 of "mentions" of the template must be an object/,
    ],
  ])("%s is refused", async (text, message) => {
    const cwd = makeProject({ "a.js": "", "a.x": "", ...(text && { "p.mjs": text }) });
    const { status, stdout, stderr } = await run("dead-code", ["--plugin", "p.mjs"], cwd);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/\n\s+at /);
  });
});

test("a template that cannot be read is warned of", async () => {
  const cwd = makeProject({ "a.js": "", "page.html": Buffer.from([0, 1, 2, 0, 0, 0, 255, 0, 3]) });
  expect((await run("dead-code", [], cwd)).stderr).toMatch(
    /cannot read page\.html: .*what this template uses is not known/,
  );
});

test("the manual names every record and every key of one", () => {
  const names = [...FRAMEWORKS.map(({ name }) => name), ...Object.keys(FRAMEWORK.fields)];
  expect(names.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});
