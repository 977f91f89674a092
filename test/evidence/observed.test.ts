import { expect, test } from "vitest";
import { analyseDeadCode } from "../../src/dead/analyse.js";
import { makeProject } from "../support/project.js";

const FILES = {
  "package.json": '{ "name": "a", "private": true }',
  "users.ts": `const wrap = (handler) => handler;
    type Id = number;
    const LIMITS = [1].map((n) => n);
    export abstract class Base { abstract show(id: Id): void; }
    export class Users extends Base {
      size = LIMITS;
      show() { return this.size; }
      remove() {}
      update = () => {};
      // dead-code-ignore
      rare() {}
      unused() {}
    }
    export const exportAll = wrap(() => {});
    export function yearly() {}`,
  "main.ts": `import { type Base, exportAll, Users, yearly } from "./users";
    const users = new Users();
    function show() {}
    if (process.argv[2]) { const base: Base = users; base.show(1); users.remove(); users.update(); exportAll(); yearly(); show(); }`,
  "monday.txt": "users.ts:Users.show\nusers.ts:gone\n",
  "tuesday.txt": "users.ts:wrap\n",
  "kept.txt": "yearly\n",
  "foreign.txt": "other.ts:show\n",
};

test("what is reachable, could have been seen to run and is in no list is unsure", async () => {
  const options = {
    cwd: makeProject(FILES),
    observed: ["monday.txt", "tuesday.txt"],
    whitelist: ["kept.txt"],
    cache: false,
  };
  const { report, warnings } = await analyseDeadCode(options);
  expect(
    report.findings.map(({ file, name, confidence, reason }) => `${file} ${name} ${confidence}: ${reason}`),
  ).toEqual([
    "main.ts show unsure: never ran",
    "users.ts remove unsure: never ran",
    "users.ts update unsure: never ran",
    "users.ts unused sure: never used",
    "users.ts exportAll unsure: never ran",
  ]);
  expect(warnings).toEqual(["monday.txt:2: users.ts:gone matches no definition (1 in all); record the run again"]);
});

test("a list that names nothing of the project is an error", async () => {
  await expect(analyseDeadCode({ cwd: makeProject(FILES), observed: ["foreign.txt"], cache: false })).rejects.toThrow(
    "foreign.txt names no definition of this project; make it with dead-code-whitelist, in this folder",
  );
});
