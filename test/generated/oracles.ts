// What a generated program does, and what the compiler says of it. Neither uses the product.
import fs from "node:fs";
import path from "node:path";
import vm from "node:vm";
import { buildSync } from "esbuild";
import ts from "typescript";

/** The lines that it prints. A bundler keeps the order of loading and finds missing exports, in far less time than a process takes. */
export function runProgram(folder, main) {
  const options = { bundle: true, write: false, treeShaking: false, ignoreAnnotations: true, logLevel: "silent" };
  const [bundle] = buildSync({ ...options, entryPoints: [path.join(folder, main)] }).outputFiles;
  const lines = [];
  // The text of a class changes with its members, and the bundler may rename it.
  const log = (...words) => lines.push(words.join(" ").replace(/\bclass\b[^]*/, "class"));
  vm.runInNewContext(bundle.text, { console: { log } }, { microtaskMode: "afterEvaluate" });
  return lines;
}

export const COMPILER_OPTIONS = {
  strict: true,
  noImplicitOverride: true,
  isolatedModules: true,
  target: "es2022",
  module: "preserve",
  lib: ["es2022"],
  types: [],
};

const { options } = ts.convertCompilerOptionsFromJson(COMPILER_OPTIONS, ".");
const CONSOLE = ts.createSourceFile(
  "/console.d.ts",
  "declare const console: { log(...all: unknown[]): void };",
  options.target,
);
const libraries = new Map([[CONSOLE.fileName, CONSOLE]]);

export function typeErrors(folder) {
  const files = fs.readdirSync(folder).flatMap((name) => (name.endsWith(".ts") ? path.join(folder, name) : []));
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (name, ...rest) => {
    if (files.includes(name)) return getSourceFile(name, ...rest);
    if (!libraries.has(name)) libraries.set(name, getSourceFile(name, ...rest));
    return libraries.get(name);
  };
  const program = ts.createProgram([...files, CONSOLE.fileName], options, host);
  return files
    .map((file) => program.getSourceFile(file))
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
    .map(({ file, start, messageText }) => {
      const { line } = file.getLineAndCharacterOfPosition(start);
      return `${path.basename(file.fileName)}:${line + 1}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`;
    });
}
