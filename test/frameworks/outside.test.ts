import { expect, test } from "vitest";
import { outsideMembers } from "../../src/dead/outside/index.js";
import { openProject } from "../../src/project/open.js";
import { makeProject } from "../support/project.js";

async function membersOf(declarations, specifier, name) {
  const installed = Object.entries(declarations).map(([file, text]) => [`node_modules/kit/${file}`, text]);
  const root = makeProject({
    "package.json": "{}",
    "main.ts": "",
    "node_modules/kit/package.json": '{ "name": "kit", "types": "index.d.ts" }',
    ...Object.fromEntries(installed),
  });
  const members = outsideMembers(await openProject({ root }), `${root}/main.ts`, specifier, name);
  return members && [...members].sort();
}

test.each([
  [
    "Base",
    "export class Base { protected a(): void; static b: 1; c?(): void; get d(): 1; [Symbol.iterator](): 1 }",
    "@@iterator a b c d",
  ],
  ["Base", "export class Base { a: 1 } export interface Base extends More { b: 1 } interface More { c: 1 }", "a b c"],
  ["Base", 'export * from "missing"; export * from "./other.js";', "far"],
  ["Near", 'export { Base as Near } from "./other";', "far"],
  ["default", 'import * as other from "./other"; export default class extends other.Base { a: 1 }', "a far"],
  ["=", 'import other = require("./other"); declare class A extends other.Base {} export = A;', "far"],
  ["default.Inner", "declare namespace Kit { class Inner { a: 1 } } export = Kit;", "a"],
  ["A.B.C", "export namespace A.B { interface C { a: 1 } }", "a"],
  ["Base", 'declare module "kit" { export class Base { a: 1 } }', "a"],
  ["Base", 'export type Base = Partial<{ a: 1 }> & import("./other").Base;', "a far"],
  ["Base", "export const Base: { new (): { a: 1 }; b: 1 };", "a b"],
  ["Base", "export interface Base extends Iterable<1>, Loop { a: 1 } interface Loop extends Base {}", "@@iterator a"],
  ["Base", "export class Base { [key: string]: unknown }", undefined],
  ["Base", 'import { Far } from "missing"; export class Base extends Far {}', undefined],
  ["Base", "export type Base<T> = { [K in keyof T]: 1 };", undefined],
  ["Base", 'export * from "./index"; export { Base } from "./index";', undefined],
  ["Base", "export class Base {", undefined],
  ["Absent", "export class Base {}", undefined],
])("%s of %s", async (name, text, expected) => {
  const files = { "index.d.ts": text, "other.d.ts": "export declare class Base { far(): void }" };
  expect((await membersOf(files, "kit", name))?.join(" ")).toBe(expected);
});

test.each([
  ["node:stream", "Transform", ["_transform", "_flush", "_read", "pipe", "emit"]],
  ["events", "=", ["on", "emit"]],
  ["http", "default.Agent", ["createConnection", "addRequest"]],
  [null, "HTMLElement", ["connectedCallback", "observedAttributes", "focus", "addEventListener"]],
  [null, "globalThis.TypeError", ["name", "message", "cause"]],
  [null, "Map", ["get", "@@iterator"]],
])("the platform's %s %s", async (specifier, name, some) => {
  const members = await membersOf({}, specifier, name);
  expect(members).toEqual(expect.arrayContaining(some));
  expect(members).not.toContain("render");
});

test.each([
  [null, "Backbone"],
  [null, "constructor"],
  ["node:repl", "REPLServer"],
  ["absent", "Base"],
])("nothing is known of %s %s", async (specifier, name) => {
  expect(await membersOf({}, specifier, name)).toBeUndefined();
});
