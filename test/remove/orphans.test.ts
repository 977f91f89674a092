import { describe, expect, test } from "vitest";
import { expectRemoval } from "./support.js";

/** In a marked text, «…» has to go and ‹…› has to come. A file that is marked whole is deleted. */
function expectMarked(files, args = []) {
  const mapped = (change) => Object.fromEntries(Object.entries(files).map(([name, text]) => [name, change(text)]));
  const before = mapped((text) => text.replace(/‹[^]*?›|[«»]/g, ""));
  const after = mapped((text) => text.replace(/«[^]*?»|[‹›]/g, "") || null);
  return expectRemoval(before, after, args);
}

const each = (cases) => test.each(Object.entries(cases))("%s", (_, files) => expectMarked(files));
const tsconfig = (compilerOptions) => ({ "tsconfig.json": JSON.stringify({ compilerOptions }) });

describe("imports", () => {
  const main = (imports, dead, live = "") => ({
    "main.js": `${imports}\n«function dead() { ${dead} }\n»go(${live});\n`,
  });
  each({
    "some names of several": main('import { «a, »b«, c as d» } from "node:x";', "a(d);", "b"),
    "one with its own comment": main('import {\n  a«,\n  // Old.\n  b»\n} from "node:x";', "b();", "a"),
    "the default": main('import «fs, »{ b } from "node:fs";', "fs();", "b"),
    "all but the default": main('import fs«, { a, b }» from "node:fs";', "a(b);", "fs"),
    "a namespace": main('«import * as fs from "node:fs";\n»go();', "fs.a();"),
    "not one that was unused before": main('import { a } from "node:fs";', ""),
    "one whose name is also a parameter's": main('«import { a } from "node:fs";\n»go();', "a();", "(a) => a"),
    "not one in a doc type": main('import { A } from "node:fs";\n/** @type {A} */\nconst x = go();', "A();", "x"),
    "the heading of a group stays": main(
      'go();\n// Node\n«import a from "node:fs";\n»import b from "node:os";',
      "a();",
      "b",
    ),
    "not a type that a parameter seems to hide": {
      "main.ts": 'import { A } from "node:fs";\n«function dead() { A; }\n»go((A: A) => 1);\n',
    },
    "not the JSX factory": { "main.jsx": 'import React from "react";\n«function dead() { React.a(); }\n»go(<p />);\n' },
    "the JSX factory with the last element": {
      "main.jsx": '«import React from "react";\nfunction dead() { return <p />; }\n»go();\n',
    },
    requires: {
      "main.cjs":
        'const { «a, »b } = require("fs")«,\n  os = require("os")»;\n«const c = require("url").c;\nfunction dead() { a(os, c); }\n»go(b);\n',
    },
    "parameters and locals, where the compiler minds them": {
      ...tsconfig({ noUnusedLocals: true, noUnusedParameters: true }),
      "main.ts":
        "function make(‹_›size: 1) {\n  «const id = »go();\n  return { «dead() { return id + size; }, »live() {} };\n}\nmake(1).live();\n",
    },
  });
});

describe("exports", () => {
  each({
    "through barrels, under other names": {
      "a.js": "«export function dead() {}\n»export function live() {}\n",
      "b.js": 'export { «dead as gone, »live } from "./a.js";\n',
      "c.js": 'export * from "./b.js";\n',
      "d.js": 'import { «gone, »live } from "./c.js";\nexport { live };\n«export default gone;\n»',
      "main.js": 'import «unused, »{ live } from "./d.js";\nlive();\n',
    },
    "in CommonJS": {
      "a.cjs": "«exports.dead = function () {};\n»exports.live = function () {};\n",
      "b.cjs": 'module.exports = { ...require("./a.cjs") };\n',
      "c.cjs": 'const { «dead, »live } = require("./b.cjs");\nmodule.exports = { «dead, »live };\n',
      "d.cjs": '«exports.dead = require("./c.cjs").dead;\n»exports.live = require("./c.cjs").live;\n',
      "main.cjs": 'require("./d.cjs").live();\n',
    },
    "a name that is only a type now": {
      ...tsconfig({ verbatimModuleSyntax: true }),
      "a.ts": "«const Id = 1;\n»type Id = 1;\nexport { ‹type ›Id };\n",
      "b.ts": 'export { ‹type ›Id } from "./a.js";\n',
      "main.ts": 'import { ‹type ›Id } from "./b.js";\ngo(1 as Id);\n',
    },
    "a TypeScript file stays a module": { "main.ts": "«export function dead() {}\n»go();\n‹\nexport {};\n›" },
    "so does JavaScript that nothing else marks as one": {
      "package.json": '{ "private": true }',
      "main.js": "«export function dead() {}\n»go()\n‹\nexport {}\n›",
    },
  });
});

describe("effects of loading", () => {
  const loud = (name) => ({ [name]: `go();\nexport const a = 1;\nexport type T = 1;\ngo(a as T);\n` });
  const user = (imports, live = "") => ({ "main.ts": `${imports}\n«function dead() { a; }\n»go(${live});\n` });
  each({
    "stay in their place": {
      ...loud("a.ts"),
      ...loud("b.ts"),
      ...user('import «{ a } from »"./a.js";\nimport "./b.js";'),
    },
    "need no second import": {
      ...loud("a.ts"),
      "b.ts": 'import "./a.js";\ngo();\n',
      ...user('«import { a } from "./a.js";\n»import "./b.js";'),
    },
    "stay when only types are left of the import": {
      ...loud("a.ts"),
      ...user('‹import "./a.js";\n›import { «a, »T } from "./a.js";', "1 as T"),
    },
    "do not come about where only a type was used": {
      ...loud("a.ts"),
      "main.ts": '«import { T } from "./a.js";\nfunction dead(t: T) {}\n»export default go();\n',
    },
    "stay for a re-export": {
      "a.js": "go();\n«export const dead = 1;\n»",
      "b.js": '«export { dead } from »‹import ›"./a.js";\n',
      "main.js": 'import "./b.js";\n',
    },
    "stay for a require, ahead of the code after it": {
      "a.cjs": "go();\n«exports.dead = 1;\n»",
      "main.cjs": '«const { dead } = »require("./a.cjs");\ngo();\nrequire("./a.cjs");\n',
    },
    "stay for a package or a style sheet, unless it is known to have none": {
      "node_modules/quiet/package.json": '{ "sideEffects": false }',
      "a.module.css": "p {}",
      "a.json": "{}",
      "main.js":
        'import «a from »"loud";\n«import b from "quiet";\n»import «c from »"./a.module.css";\n«import d from "./a.json";\nfunction dead() { a(b, c, d); }\n»go();\n',
    },
    "count the place where a cycle is entered": {
      "base.js": 'import { Child } from "./child.js";\nexport class Base { make() { return new Child(); } }\n',
      "child.js": 'import { Base } from "./base.js";\nexport class Child extends Base {}\n',
      "main.js":
        'import «{ Child } from »"./child.js";\nimport { Base } from "./base.js";\n«function dead() { Child; }\n»new Base().make();\n',
    },
  });
});

describe("a file that is left with nothing", () => {
  const dead = '«// Header.\n\nimport fs from "node:fs";\nexport function dead() { fs; }\n»';
  each({
    "goes with the imports of it, and so does its barrel": {
      "lib/a.ts": dead,
      "lib/index.ts": '«export * from "./a.js";\n»',
      "main.ts": '«import "./lib/index.js";\nimport * as a from "./lib/a.js";\n»import "node:os";\n',
    },
    "goes with a namespace that only dead code took": {
      "a.ts": dead,
      "index.ts": '«export * as old from "./a.js";\n»export const live = 1;\n',
      "main.ts": 'import { «old, »live } from "./index.js";\n«function user() { old.dead(); }\n»go(live);\n',
    },
    "goes with effects that its importer has already, and stays for others": {
      "db.js": "go();\nexport const db = 1;\n",
      "log.js": "go();\nexport const log = 1;\ngo(log);\n",
      "a.js": 'import { db } from "./db.js";\nexport const a = () => db;\n',
      "b.js": '«import { db } from "./db.js";\nexport const b = () => db;\n»',
      "c.js": 'import «{ log } from »"./log.js";\n«export const c = () => log;\n»',
      "index.js": 'export * from "./a.js";\n«export * from "./b.js";\n»export * from "./c.js";\n',
      "main.js": 'import { a } from "./index.js";\na();\n',
    },
    "goes in CommonJS": {
      "a.cjs": '«"use strict";\nfunction dead() {}\nmodule.exports = { dead };\n»',
      "main.cjs": '«require("./a.cjs");\n»go();\n',
    },
    "goes with its packages when nothing loads it": {
      "a.js": '«import a from "loud";\nexport const dead = () => a;\n»',
    },
    "stays when a dynamic import names it": {
      "a.ts": "«export type Dead = 1;\n»‹export {};\n›",
      "main.ts": 'import("./a.js");\n',
    },
    "stays when a script names it": {
      "package.json": '{ "private": true, "scripts": { "go": "tsx a.ts" } }',
      "a.ts": '«import fs from "node:fs";\nfunction dead() { fs; }\n»‹export {};\n›',
    },
  });

  test("outside the paths, only the mention goes", async () => {
    const files = {
      "src/a.ts": "«export function dead() {}\n»",
      "index.ts": '«export { dead } from "./src/a.js";\n»‹export {};\n›',
      "other.ts": '«import { dead } from "./index.js";\n»export function alsoDead() {}\n',
    };
    expect((await expectMarked(files, ["src"])).removed).toEqual(["dead"]);
  });
});
