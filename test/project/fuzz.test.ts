// Whatever stands in an import, an argument, a manifest or a config, the answer is a result or an `InputError`.
import fs from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/errors.js";
import { openProject } from "../../src/project/open.js";
import { selectPaths } from "../../src/project/paths.js";
import { empty, projectOf } from "./support.js";

const FILES = { ...empty("src/a.ts src/[id]/b.ts dist/a.js"), "package.json": { name: "a" } };
const PIECES = [
  ..."./\\*?![]{}(),@~#$:|+ \0",
  "**",
  "../",
  "./",
  "src/",
  "[id]/",
  "dist/",
  "a",
  ".js",
  "node_modules/",
];

const joined = (pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((parts) => parts.join(""));
const pathLike = joined(PIECES);

test("specifiers, globs and strings", () => {
  const { project, absolute } = projectOf(FILES);
  const from = absolute("src/main.ts");
  const property = fc.property(pathLike, (text) => {
    expect(["file", "package", "unresolved"]).toContain(project.resolve(from, text).kind);
    expect(project.sources).toEqual(expect.arrayContaining(project.sourcesNamedBy(from, text)));
    for (const file of project.resolveGlobs(from, [text])) expect(fs.existsSync(file)).toBe(true);
  });
  fc.assert(property, { seed: 3, numRuns: 1500, examples: [["[id]/"], ["./[id]/"]] });
});

test("path arguments", () => {
  const { folder, absolute } = projectOf(FILES);
  const property = fc.property(pathLike, pathLike, (argument, exclusion) => {
    try {
      expect(selectPaths([argument], folder, [exclusion]).includes(absolute("src/a.ts"))).toBeTypeOf("boolean");
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  });
  fc.assert(property, { seed: 3, numRuns: 1000 });
});

test("manifests and configs", () => {
  const { folder, absolute } = projectOf(FILES);
  const objectOf = (keys, value) => fc.dictionary(fc.constantFrom(...keys.split(" ")), value, { maxKeys: 5 });
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(null, 1, true, "", "*", "./*", "./src/*", "./dist/a.js"),
      pathLike,
      fc.array(tie("value"), { maxLength: 2 }),
      objectOf(". ./* * a #a import paths baseUrl outDir rootDirs path packages __proto__", tie("value")),
    ),
  }));
  const manifest = objectOf("name main exports imports browser bin files workspaces scripts dependencies", value);
  const tsconfig = objectOf("extends compilerOptions references include exclude files", value);
  const expression = fc.constantFrom(
    ...["x", "f()", "f(x)", "g(x)", "x.y", "new URL(x)", "`${x}`", "{ ...x }", "[, x]", "/(/", "a.set()", "join()"],
  );
  const config = fc.tuple(expression, expression, expression).map(
    ([x, result, alias]) => `const x = ${x}; const f = ({}, [p] = []) => (${result}); function g() { return; }
      export default { alias: { a: ${alias} }, entry: ${alias}, output: ${x}, find: ${result}, resolve: ${x} };`,
  );
  const property = fc.property(manifest, tsconfig, config, (...contents) => {
    fs.writeFileSync(absolute("package.json"), JSON.stringify(contents[0]));
    for (const name of ["tsconfig.json", "tsconfig.b.json"])
      fs.writeFileSync(absolute(name), JSON.stringify(contents[1]));
    fs.writeFileSync(absolute("vite.config.js"), contents[2]);
    const project = openProject({ root: folder });
    for (const specifier of ["a", "a/a", "#a", "../dist/a.js", ".."])
      project.resolve(absolute("src/main.ts"), specifier);
    for (const pkg of project.packages)
      expect(project.sources).toEqual(expect.arrayContaining(project.entriesOf(pkg).files));
  });
  fc.assert(property, { seed: 3, numRuns: 250 });
});
