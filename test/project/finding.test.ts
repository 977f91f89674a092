import path from "node:path";
import { describe, expect, test } from "vitest";
import { findSources, openProjectAround } from "../../src/project/open.js";
import { makeProject } from "../support/project.js";
import { empty, projectOf } from "./support.js";

describe("the scan", () => {
  test("follows .gitignore files, the deepest first", () => {
    const { sources } = projectOf({
      ...empty(`a.ts a.tmp.ts out/b.ts src/out/c.ts src/keep.tmp.ts src/Made.ts src/made.ts .storybook/main.ts
        node_modules/x/index.js .next/server.js src/._a.ts`),
      ".gitignore": "\uFEFF/out/\r\n*.tmp.ts  \r\nmade.ts\r\n",
      "src/.gitignore": "!keep.tmp.ts",
    });
    expect(sources).toEqual([".storybook/main.ts", "a.ts", "src/Made.ts", "src/keep.tmp.ts", "src/out/c.ts"]);
  });

  test("enters a folder that a deeper .gitignore takes back", () => {
    const files = {
      ...empty("build/a.ts app/build/b.ts app/build/c.tmp.ts"),
      ".gitignore": "build/\n*.tmp.ts",
      "app/.gitignore": "!build/",
    };
    expect(projectOf(files).sources).toEqual(["app/build/b.ts"]);
  });

  test("takes the .gitignore files above the root, unless they hide the root", () => {
    const files = { ...empty(".git/HEAD app/a.ts app/dist/b.ts tmp/c.ts"), ".gitignore": "dist\ntmp/*" };
    expect(projectOf(files, { root: "app" }).sources).toEqual(["app/a.ts"]);
    expect(projectOf(files, { root: "tmp" }).sources).toEqual(["tmp/c.ts"]);
  });

  test("finds a linked file once, and enters no loop", () => {
    const { sources, project, resolveAll } = projectOf(
      {
        ...empty("app/src/a.ts shared/b.ts other/c.ts"),
        "app/src/loop -> ..": "",
        "app/up -> ..": "",
        "app/twin.ts -> src/a.ts": "",
        "app/self.ts -> self.ts": "",
        "app/shared -> ../shared": "",
        "shared/back -> ../app": "",
      },
      { root: "app" },
    );
    expect(sources).toEqual(["app/src/a.ts", "shared/b.ts"]);
    expect(project.warnings).toEqual(["self.ts is a link that leads to no file"]);
    expect(resolveAll("app/main.ts", ["./twin", "./shared/b"])).toEqual({
      "./twin": "app/src/a.ts",
      "./shared/b": "shared/b.ts",
    });
  });
});

describe("path arguments", () => {
  const files = {
    ...empty(`app/(shop)/[id]/page.tsx app/(shop)/i/page.tsx app/a.test.ts lib/b.js lib/deep/c.js @scope/d.js
      made/e.js node_modules/x/f.js größe/g.js`),
    ".gitignore": "made",
    "list.txt": "\uFEFF.\\lib \r\n\r\n-lib/deep\r\n",
  };

  test.each([
    [["app/(shop)/[id]"], ["app/(shop)/[id]/page.tsx"]],
    [["app/(shop)/[id]/*.tsx"], ["app/(shop)/[id]/page.tsx"]],
    [["**/(shop)/i/*"], ["app/(shop)/i/page.tsx"]],
    [["./lib/*.js"], ["lib/b.js"]],
    [["*/deep"], ["lib/deep/c.js"]],
    [["lib\\**\\*.{js,ts}"], ["lib/b.js", "lib/deep/c.js"]],
    [["app", "-*.test.ts", "-app/(shop)/[id]"], ["app/(shop)/i/page.tsx"]],
    [["{made,gone,app/(shop)/[id]}/*"], ["app/(shop)/[id]/page.tsx", "made/e.js"]],
    [["lib/deep", "node_modules"], ["lib/deep/c.js"]],
    [["@list.txt"], ["lib/b.js"]],
    [
      ["@scope", "größe/"],
      ["@scope/d.js", "größe/g.js"],
    ],
    [
      ["made", "node_modules/x"],
      ["made/e.js", "node_modules/x/f.js"],
    ],
  ])("%j", (args, expected) => {
    const folder = makeProject(files);
    const relative = (found) => found.map((file) => path.relative(folder, file));
    expect(relative(findSources(args, folder))).toEqual(expected);
    expect(relative(openProjectAround(args, folder).selected)).toEqual(expected);
  });

  test.each([
    [["lib", "lbi"], "no file matched lbi: there is no such file or folder"],
    [["lib/*.ts"], "no file matched lib/*.ts"],
    [["@absent.txt"], "cannot read absent.txt: there is no such file"],
  ])("%j is an error", (args, message) => {
    expect(() => openProjectAround(args, makeProject(files))).toThrow(message);
  });
});

describe("the project around a path", () => {
  const sources = empty("repo/pkgs/a/src/a.js repo/tools/b/src/b.js");
  const named = '{"name": "x"}';

  test.each([
    ["the workspace", { "repo/package.json": '{"workspaces": ["pkgs/*"]}', "repo/pkgs/a/package.json": named }, "repo"],
    [
      "a package outside it",
      { "repo/package.json": '{"workspaces": ["no/*"]}', "repo/pkgs/a/package.json": named },
      "repo/pkgs/a",
    ],
    [
      "no manifest that only sets the type",
      { "repo/package.json": named, "repo/pkgs/a/package.json": '{"type": "module"}' },
      "repo",
    ],
    ["the repository", { "repo/.git/HEAD": "" }, "repo"],
    ["what a tsconfig governs", { "repo/tsconfig.json": "{}" }, "repo"],
    ["the working folder", {}, "repo/pkgs"],
  ])("is %s", (_, files, root) => {
    const folder = makeProject({ ...sources, ...files });
    expect(openProjectAround(["a/src"], `${folder}/repo/pkgs`).project.root).toBe(`${folder}/${root}`);
  });

  test("is each path's own, and nothing between them", () => {
    const folder = makeProject({ ...empty("a/src/a.js a/test/t.js b/b.js c/c.js"), "a/package.json": named });
    const { project } = openProjectAround(["../a/src", "../b"], `${folder}/c`);
    expect(project.sources.map((file) => path.relative(folder, file))).toEqual(["a/src/a.js", "a/test/t.js", "b/b.js"]);
  });
});

test("tells generated files from written ones", () => {
  const generated = {
    "vendor/lib.min.js": "a()",
    "packed.js": "function a(b){return b+1};".repeat(100),
    "schema.ts": "/* eslint-disable */\n// @generated\nexport {}",
    "proto.ts": "// Code generated by protoc. DO NOT EDIT.\n",
    "mapped.js": "a();\n//# sourceMappingURL=mapped.js.map\n",
    "twin.js": "",
  };
  const written = {
    "twin.ts": "",
    "data.js": `export const logo = "${"abcd".repeat(5000)}";`,
    "writer.ts": `export const banner = "// @generated";`,
    "note.ts": "// Do not modify the array that is passed in.\n",
  };
  const { project, relative } = projectOf({ ...generated, ...written });
  expect(project.sources.filter(project.isGenerated).map(relative)).toEqual(Object.keys(generated).sort());
});
