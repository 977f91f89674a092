import { describe, test } from "vitest";
import { expectRemoval } from "./support.js";

/** In a marked text, «…» has to go and ‹…› has to come. */
function expectCut(marked, file = "main.ts", args = [], others = {}) {
  const before = marked.replace(/‹[^]*?›|[«»]/g, "");
  const after = marked.replace(/«[^]*?»|[‹›]/g, "");
  return expectRemoval({ ...others, [file]: before }, { [file]: after }, args);
}

const each = (cases, file, args) =>
  test.each(Object.entries(cases))("%s", (_, marked) => expectCut(marked, file, args));

describe("blank lines", () => {
  each({
    "between two statements": "go();\n\n«function dead() {}\n\n»go();\n",
    "only above": "go();\n\n«function dead() {}\n»go();\n",
    "only below": "go();\n«function dead() {}\n»\ngo();\n",
    "at the top": "«function dead() {}\n\n»go();\n",
    "at the end": "go();\n«\nfunction dead() {}\n»",
    "at an end with no line break": "go();\n«\nfunction dead() {}»",
    "at both edges of a class": "class A {\n«  a() {}\n\n»  b() {}\n«\n  c() {}\n»}\nnew A().b();\n",
    "in a padded class": "class A {\n\n«\ta() {}\n\n»\tb() {}\n\n«\tc() {}\n\n»}\nnew A().b();\n",
    "with CRLF": "go();\r\n\r\n«// Why.\r\nfunction dead() {\r\n}\r\n\r\n»go();\r\n",
  });
});

describe("comments", () => {
  each({
    "a doc comment and a closing one go": "go();\n«/** Doc. */\nconst dead = 1; // Why.\n»go();\n",
    "line comments go": "go();\n\n«// One.\n// Two.\nfunction dead() {}\n\n»go();\n",
    "neighbours' stay": "go(); // Mine.\n«function dead() {}\n»// Mine too.\ngo();\n",
    "one set apart stays": "go();\n\n// Helpers\n\n«function dead() {}\n\n»go();\n",
    "a licence stays": "/** Copyright 2020 */\n«function dead() {}\n»go();\n",
    "a header stays": "// Prices and taxes.\n«function dead() {}\n»go();\n",
    "a first comment that names it goes": "«// dead is old.\nfunction dead() {}\n»go();\n",
    "a first doc comment goes": "«/** Adds. */\nfunction dead() {}\n»go();\n",
    "a shebang and pragmas stay": "#!/usr/bin/env node\n// @ts-check\n«/** Adds. */\nfunction dead() {}\n»go();\n",
    "a banner stays": "go();\n// ------\n// Helpers\n// ------\n«function dead() {}\n»go();\n",
    "regions stay": "go();\n// #region old\n«function dead() {}\n»// #endregion\ngo();\n",
    "directives for the next line go": "go();\n«// @ts-expect-error\n/** Doc. */\nconst dead = 1;\n»go();\n",
    "a heading above the doc comment stays": "go();\n// Helpers\n«/** Doc. */\nconst dead = 1;\n»go();\n",
    "a doc comment with a gap goes": "go();\n\n«/** @param a */\n\nfunction dead(a) {}\n\n»go();\n",
    "that of a shared line stays": "// Both.\n«const dead = 1; »go(); // Mine.\n",
    "that of a shared statement stays": "go();\n/** Sizes. */\nconst «dead = 1, »live = 2;\ngo(live);\n",
  });
});

describe("separators", () => {
  const object = (body) => `const o = ${body};\no.b();\n`;
  each({
    "an object on one line": object("{ «a() {}, »b() {}«, c() {}» }"),
    "with a last comma": object("{\n«  a() {},\n»  b() {},\n«  c() {}, // Old.\n»}"),
    "without one": object("{\n  b() {}«,» // Mine.\n«\n  c() {},\n  d() {}\n»}"),
    "commas first": object("{\n    b() {}\n«  , c() {}\n»}"),
    "declarators on their own lines": "const «a = 1,\n  »b = 2«,»‹;› // Mine.\n«  c = 3; // Old.\n»go(b);\n",
    "declarators with commas first": "var a = 1\n«  , b = 2\n»  , c = 3‹;›\n«  , d = 4;\n»go(a, c);\n",
    "a semicolon after a block": "go();\n«function dead() {};\n»go();\n",
    "a guard that was there": "go()\n«const dead = 1\n»;[1].map(go)\n",
    "a guard that is needed": "go()\n«function dead() {}\n»‹;›(go || go)()\n",
    "fields that would fuse":
      "class A {\n  a = 1\n«  dead() {}\n»  ‹;›*[Symbol.iterator]() { yield this.a }\n}\n[...new A()]\n",
    "a line break that parts statements": "go()\n«function dead() {\n} »go()\n",
  });
});

describe("the pieces of a definition", () => {
  each({
    overloads:
      "go();\n«/** One. */\nfunction dead(a: 1): 1;\n/** Two. */\nfunction dead(a: 2): 2;\nfunction dead(a) {}\n»",
    "merged interfaces": "«interface Dead { a: 1 }\n»go();\n«interface Dead { b: 1 }\n»",
    "what is assigned onto a function":
      "«function Dead() {}\nDead.label = 1;\nDead.prototype.m = function () {};\n»go();\n",
    "only the dead one of a value and a type": "«const A = 1;\n»type A = 2;\ngo(1 as A);\n",
    "the static one of two namesakes": "class A {\n«  static m() {}\n»  m() {}\n}\nnew A().m();\n",
    "a namespace's member": "namespace N {\n«  export const a = 1;\n»  export const b = 2;\n}\ngo(N.b);\n",
    "a namespace that is left empty": "«namespace N {\n  export const a = 1;\n}\n»go();\n",
    "a factory's member with its locals":
      "function make() {\n«  const step = 2;\n  function dead() { return step; }\n»  return { «dead, »live() {} };\n}\nmake().live();\n",
    "what only such a local used":
      "«function far() {}\n»function make() {\n«  const near = () => far();\n»  return { «dead() { near(); }, »live() {} };\n}\nmake().live();\n",
  });

  test("decorators, and their imports", () =>
    expectCut(
      '«import { memo } from "./memo.js";\n»class A {\n«  /** Doc. */\n  @memo\n  dead() {}\n»  live() {}\n}\nnew A().live();\n',
      "main.js",
      ["main.js", "--unsure", "--verify", "true"],
      { "memo.js": "export function memo() {}\n" },
    ));
});

describe("enum numbers", () => {
  each({
    "from the start": "enum E { «A, »B‹ = 1›, C«, D» }\ngo(E.B, E.C);\n",
    "after an initialiser": "enum E {\n«  A = 1 << 3,\n  B,\n»  C‹ = 10›,\n  D = 20,\n}\ngo(E.C, E.D);\n",
    "below zero": "enum E { «A = -5, »B‹ = -4› }\ngo(E.B);\n",
    "not where they cannot be told": "const far = 4;\nenum E { A = far, B }\ngo(E.B);\n",
  });
});

describe("effects stay under --unsure", () => {
  each(
    {
      "of a variable": "«export const dead: number = »go(1);\ngo(2);\n‹\nexport {};\n›",
      "of an object": "go()\n«const dead = »‹;(›{ a: go() }‹)›\n",
      "of one of several declarators": "const dead = go(), live = 1;\ngo(live);\n",
      "of a field": "class A {\n  dead = go();\n}\nnew A();\n",
      "of what is taken apart": "«const { dead } = »go();\n",
      "a variable that is assigned": "let dead;\ndead = go();\n",
      "a parameter's place":
        "class A {\n  constructor(«private readonly »dead: 1, public b: 2) {}\n}\ngo(new A(1, 2).b + 1);\n",
    },
    "main.ts",
    ["--unsure", "--verify", "true"],
  );
});

describe("components", () => {
  test("Vue", () =>
    expectCut(
      '<template><my-icon @click="live" /></template>\n\n<script setup>\n«import { join } from "node:path";\n»import MyIcon from "./Icon.vue";\n\nfunction live() {}\n«\nfunction dead() {\n  return join(MyIcon);\n}\n»</script>\n',
      "App.vue",
      [],
      { "Icon.vue": "<template><i /></template>\n" },
    ));
  test("Vue's options", () =>
    expectCut(
      '<script>\nexport default {\n  methods: {\n«    dead() {},\n»    live() {},\n  },\n};\n</script>\n<template><a @click="live" /></template>\n',
      "App.vue",
      ["--unsure", "--verify", "true"],
    ));
  test("Svelte", () =>
    expectCut(
      '<script>\n  import { page } from "svelte/store";\n«\n  function dead() { return page; }\n»</script>\n\n<p>{$page}</p>\n',
      "App.svelte",
    ));
  test("Astro", () => expectCut("---\n«const dead = 1;\n\n»const live = 2;\n---\n\n<p>{live}</p>\n", "Page.astro"));
});
