// Makes a small program that runs, as ES modules, CommonJS or TypeScript, from a list of numbers.
import { MAKERS } from "./kinds.js";
import { makeUse } from "./uses.js";
import { METHODS, World } from "./world.js";

const EXTENSIONS = { esm: "mjs", commonjs: "cjs", ts: "ts" };
const NEXT_FILE = { code: "" };

const ACTIONS = [
  (w) => w.kinds.push(w.pick(MAKERS)(w)),
  (w) => w.statements.push({ code: makeUse(w, METHODS), inMain: true }),
  (w) => w.kinds.push(w.pick(MAKERS)(w)),
  (w) => w.statements.push({ code: makeUse(w, METHODS), inMain: !w.oneIn(3) }),
  (w) => w.statements.push(NEXT_FILE),
  (w) => {
    const name = w.declare("task", (name) => `function ${name}() {\n  ${w.trace()}\n  ${makeUse(w, METHODS)}\n}`);
    if (w.oneIn(2)) w.statements.push({ code: `${name}();`, inMain: true });
  },
  (w) => w.statements.push({ code: w.trace() }),
  (w) => {
    const members = ["A", "B", "C", "D"].map((name, index) => (w.oneIn(4) ? `${name} = ${index * 10}` : name));
    const name = w.typed && w.declare("Level", (name) => `enum ${name} { ${members.join(", ")} }`);
    const use = () => w.pick([`${name}.B`, `${name}.D`, `${name}[1]`, `Object.keys(${name}).length`]);
    if (name) w.statements.push({ code: `console.log(${use()});`, inMain: true });
  },
];

/** The files by name, and the one to run. */
export function generateProgram(choices, dialect) {
  const w = new World(choices, dialect);
  while (!w.isDone) w.pick(ACTIONS)(w);
  const modules = [[]];
  for (const statement of w.statements.filter(({ inMain }) => !inMain)) {
    if (statement === NEXT_FILE) modules.push([]);
    else modules.at(-1).push(statement);
  }
  modules.push(w.statements.filter(({ inMain }) => inMain));
  // The numbers are used again, now for the ways of importing.
  const files = new Linker(modules, new World(choices.toReversed(), dialect)).print();
  return { files: { "package.json": '{ "private": true }', ...files }, main: `main.${EXTENSIONS[dialect]}` };
}

class Linker {
  constructor(modules, w) {
    this.w = w;
    this.isCommon = w.dialect === "commonjs";
    this.modules = modules.map((statements, index) => ({
      stem: index === modules.length - 1 ? "main" : `part${index}`,
      statements,
      barrel: w.pick([undefined, undefined, "star", "named"]),
      exportsInline: w.oneIn(2),
    }));
  }

  print() {
    const files = {};
    const extension = EXTENSIONS[this.w.dialect];
    for (const module of this.modules) {
      const named = module.stem === "main" ? [] : module.statements.filter(({ name }) => name);
      files[`${module.stem}.${extension}`] = this.#printModule(module, named);
      if (module.barrel && named.length > 0)
        files[`${module.stem}-barrel.${extension}`] = this.#printBarrel(module, named);
    }
    return files;
  }

  #specifier(stem) {
    return `"./${stem}.${this.w.typed ? "js" : EXTENSIONS[this.w.dialect]}"`;
  }

  #printModule(module, named) {
    const inline = !this.isCommon && module.exportsInline;
    let code = module.statements.map(({ name, code }) => (inline && name ? "export " : "") + code).join("\n\n");
    code = this.w.typed ? code.replace(/[«»]/g, "") : code.replace(/«[^]*?»/g, "");
    const imports = [];
    for (const other of this.modules.filter((each) => each !== module)) {
      const names = other.statements.map(({ name }) => name).filter((name) => code.includes(`@${name}@`));
      if (names.length === 0) continue;
      const { line, local } = this.#importOf(other, names);
      imports.push(line);
      for (const name of names) code = code.replaceAll(`@${name}@`, local(name));
    }
    const exports = inline ? "" : this.#printExports(module, named);
    const marker = this.w.typed ? "export {};" : "";
    return `${[imports.join("\n"), code.replace(/@(\w+)@/g, "$1"), exports || marker].filter(Boolean).join("\n\n")}\n`;
  }

  #importOf({ stem, barrel }, names) {
    const from = this.#specifier(barrel ? `${stem}-barrel` : stem);
    const style = this.w.pick(["named", "named", "renamed", "whole"]);
    if (style === "whole") {
      const line = this.isCommon ? `const ${stem} = require(${from});` : `import * as ${stem} from ${from};`;
      return { line, local: (name) => `${stem}.${name}` };
    }
    const local = (name) => (style === "renamed" ? `my${name}` : name);
    const list = names.map((name) =>
      local(name) === name ? name : `${name}${this.isCommon ? ":" : " as"} ${local(name)}`,
    );
    const braces = `{ ${list.join(", ")} }`;
    return { line: this.isCommon ? `const ${braces} = require(${from});` : `import ${braces} from ${from};`, local };
  }

  #printExports({ exportsInline }, named) {
    if (named.length === 0) return "";
    if (!this.isCommon) return `export { ${listOf(named)} };`;
    if (exportsInline) return named.map(({ name }) => `exports.${name} = ${name};`).join("\n");
    return `module.exports = { ${listOf(named)} };`;
  }

  #printBarrel({ stem, barrel }, named) {
    const from = this.#specifier(stem);
    if (!this.isCommon) return `export ${barrel === "star" ? "*" : `{ ${listOf(named)} }`} from ${from};\n`;
    if (barrel === "star") return `module.exports = { ...require(${from}) };\n`;
    return `const { ${listOf(named)} } = require(${from});\n\nmodule.exports = { ${listOf(named)} };\n`;
  }
}

function listOf(named) {
  return named.map(({ name, isType }) => (isType ? `type ${name}` : name)).join(", ");
}
