// Writes the declarations of the library entries, and of nothing that they do not refer to.
import { readFileSync } from "node:fs";
import path from "node:path";
import ts from "typescript";

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const entries = Object.values(exports).flatMap((entry) => (entry.types ? path.resolve(entry.types) : []));
const outDir = path.resolve("dist/types");
const sources = entries.map((entry) => path.resolve("src", path.relative(outDir, entry).replace(/\.d\.ts$/, ".ts")));

const overrides = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true, outDir };
const { options } = ts.getParsedCommandLineOfConfigFile("tsconfig.json", overrides, ts.sys);
const declarations = new Map();
ts.createProgram(sources, options).emit(undefined, (file, text) => declarations.set(path.resolve(file), text));

const needed = new Set(entries);
for (const file of needed) {
  const text = declarations.get(file);
  if (text === undefined) throw new Error(`TypeScript made no ${file}; run npm run typecheck`);
  ts.sys.writeFile(file, text);
  for (const { fileName } of ts.preProcessFile(text).importedFiles) {
    if (fileName.startsWith(".")) needed.add(path.resolve(path.dirname(file), fileName.replace(/\.js$/, ".d.ts")));
  }
}
