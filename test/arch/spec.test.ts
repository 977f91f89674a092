import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import Ajv from "ajv";
import fc from "fast-check";
import { load } from "js-yaml";
import { describe, expect, test } from "vitest";
import { specSchema } from "../../src/arch/spec/definition.js";
import { makeProject, run } from "../support/project.js";
import { importing, specOf, violationsOf } from "./support.js";

function compile(spec) {
  return run("archcheck", ["rules"], makeProject({ "architecture.yml": spec }));
}

async function rulesOf(spec) {
  const { stdout, stderr } = await compile(spec);
  expect(stderr).toBe("");
  return stdout
    .replace(/^architecture.yml:\d+: /gm, "")
    .trimEnd()
    .split("\n");
}

const FULL = `version: 1
exclude: ['**/*.generated.ts']
modules:
  web: { files: src/web, forbidden: db, public: index.ts }
  domain:
    files: [src/domain, '!**/*.test.ts']
    allowed: []
    required: db
    ignore_types: true
    because: Prices need no server.
    privileges: { deny: [network, Date.now], severity: warning }
  db: { gems: 'pg, node:sqlite' }
rules:
  - layers: [web, [domain, db]]
  - { acyclic: files, in: web, except: src/web/old }
  - { from: web, never_reaches: db }
  - { in: web, pattern: '$DB.query($$$)', message: No. }
  - { rule: db is a leaf, because: It is shared. }
  - no_orphans: true
  - no_unclaimed_files: true
  - no_undeclared_packages: true
  - script: rules/naming.js
phrases:
  '(\\w+) is a leaf': '$1 may only depend on $1'
`;

test("`archcheck rules` prints what the spec compiles to", async () => {
  expect((await compile(FULL)).stdout).toMatchInlineSnapshot(`
    "architecture.yml:4: web must not depend on db
    architecture.yml:4: web may be imported only through index.ts
    architecture.yml:5: domain may depend on nothing
      because: Prices need no server.
    architecture.yml:5: domain must depend on db
      because: Prices need no server.
    architecture.yml:5: domain must not use network or Date.now (warning)
      because: Prices need no server.
    architecture.yml:14: layers: web > domain, db
    architecture.yml:15: files of web must form no cycle
      except: src/web/old
    architecture.yml:16: web must never reach db
    architecture.yml:17: web must not contain \`$DB.query($$$)\`
    architecture.yml:18: db may only depend on db
      written: db is a leaf
      because: It is shared.
    architecture.yml:19: no file may be an orphan
    architecture.yml:20: every file must belong to a module
    architecture.yml:21: packages must be declared
    architecture.yml:22: script rules/naming.js
    "
  `);
});

describe("sentences", () => {
  const withPhrases = (phrases, ...rules) =>
    `${specOf(["a", "b", "c"], ...rules)}phrases:\n  ${phrases.join("\n  ")}\n`;

  test.each([
    ["a must not depend on b", "a must not depend on b"],
    ["a and c  may not depend on b.", "a and c must not depend on b"],
    ["a may only depend on b, and c", "a may only depend on b and c"],
    ["a may depend on nothing", "a may depend on nothing"],
    ["a must depend on b", "a must depend on b"],
    ["a must never reach b or c", "a must never reach b or c"],
    ["a must not use network and Date.now", "a must not use network or Date.now"],
    ["a may only use pure", "a may only use pure"],
  ])("%s", async (sentence, rule) => {
    expect((await rulesOf(specOf(["a", "b", "c"], sentence)))[0]).toBe(rule);
  });

  test("a phrase reduces to phrases, sentences and mappings", async () => {
    const phrases = [
      "'(\\w+) is core': ['$1 is quiet', '$1 must not use time']",
      "'(\\w+) is quiet': { in: $1, pattern: 'console.$M($$$)' }",
      "'(.+) must not use time': $1 must not use clock",
    ];
    expect(await rulesOf(withPhrases(phrases, "a is core"))).toEqual([
      "a must not contain `console.$M($$$)`",
      "  written: a is core",
      "a must not use clock",
      "  written: a is core",
    ]);
  });

  test.each([
    [["'(\\w+) is top': $1 is high"], "a is top", /`a is high` is no known sentence[^]*a is top\n +-> a is high/],
    [["x (\\w+): y $1", "y (\\w+): x $1"], "x a", /in a loop[^]*x a\n +-> y a\n +-> x a/],
    [["x (.+): x $1 $1"], "x a", /without end/],
    [["x (.+): [x $1 1, x $1 2]"], "x a", /without end/],
    [["'x (.{1,25})': [x $1a, x $1b]", "'x .+': []"], "x a", /limit of 2000 times/],
    [["'x (': y"], "a must depend on b", /a phrase is a regular expression/],
    [["x (a): $2 must depend on b"], "x a", /no group for \$2/],
    [["'(a+)+b': y"], "a".repeat(60), /takes too long/],
  ])(
    "%j is an error",
    async (phrases, sentence, message) => {
      expect(await compile(withPhrases(phrases, sentence))).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(message),
      });
    },
    20_000,
  );
});

describe("errors", () => {
  test("come all at once, each with its line and remedy", async () => {
    const spec = "web:\n  files: web\n  allowed: modle\nmodel:\n  files: model\n  Forbidden: web\n";
    expect(await compile(spec)).toEqual({
      status: 2,
      stdout: "",
      stderr: [
        "error: architecture.yml has 2 errors",
        "architecture.yml:3: no module `modle`; did you mean `model`?",
        "  3 |   allowed: modle",
        "architecture.yml:6: unknown key `Forbidden` in module `model`; did you mean `forbidden`?",
        "  6 |   Forbidden: web",
        "",
      ].join("\n"),
    });
  });

  test.each([
    ["", ":1: the spec has no modules"],
    ["- a\n", ":1: the spec has to be a mapping"],
    [
      "a:\n\tfiles: a\n",
      ":2: this is not valid YAML: tab characters must not be used in indentation; indent with spaces",
    ],
    ["a: { files: a }\na: { files: b }\n", ":2: `a` is already on line 1"],
    ["a:\n  files: **/*.ts\n", ":2: YAML reads `**/*.ts` as an alias"],
    ["a:\n  files:\n    - !a/b\n", ":3: YAML reads `!a/b` as a tag"],
    ["a:\n  packages: @x/y\n", "put a value that starts with @ in quotes"],
    ["a:\n  files: a\n  allowed:\n", ":3: `allowed` has to be a list or a comma-separated string (`[]` for none)"],
    ["a: src/a\n", "module `a` has to be a mapping, with a key such as `files`"],
    ["a: { allowed: [] }\n", "module `a` needs `files` or `packages`"],
    ["a: { packages: x, gems: y }\n", "`packages` is given twice"],
    ["a: { files: a, indirect: maybe }\n", "`indirect` has to be true or false"],
    ["a: { files: 'a/<feature>' }\n", "which is written `<name>`"],
    ["a: { files: 'a/<name>, b' }\n", "each of its `files` needs that"],
    ["a: { files: a }\n---\nb: { files: b }\n", ":3: a second YAML document"],
    ["version: 2\n", "the only `version` that this archcheck knows is 1"],
    ["modules:\n  a: { files: a }\n", "needs a line `version: 1`"],
    [specOf(["a"], "acyclic: folders"), "`acyclic` has to be modules or files"],
    [specOf(["a"], "layer: [a]"), "unknown key `layer` in a rule; did you mean `layers`?"],
    [specOf(["a"], "layers: [a]"), "needs two layers or more"],
    [specOf(["a"], "layers: [a, a]"), "`a` is in `layers` twice"],
    [specOf(["a"], "never_reaches: a"), "needs `from`"],
    [specOf(["a"], "{ acyclic: files, layers: [a] }"), "a mapping holds one rule"],
    [specOf(["a"], "{ acyclic: files, severity: info }"), "`severity` has to be error or warning"],
    [specOf(["a"], "pattern: 'f('"), "the pattern cannot be read"],
    [specOf(["a"], "a must not use netwrok"), "did you mean `network`?"],
    [specOf(["a", "db"], "a must not use db"), "`db` is a module"],
    [specOf(["a"], "a must not use the network"), "`the network` is no privilege"],
    ["a: { files: a, privileges: { deny: eval, allow: pure } }\n", "both `deny` and `allow`"],
    ["a: &a { files: [*a] }\n", "no anchor above has that name"],
    [`a: ${"[".repeat(5000)}`, "this is not valid YAML"],
  ])("%j", async (spec, message) => {
    expect(await compile(spec)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});

const doubling = Array.from({ length: 40 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]\n`).join("");

test.each([
  ["aliases of aliases", `a0: &a0 x\n${doubling}`],
  [
    "aliases of a long text",
    `a: { files: &a "${"x,".repeat(50_000)}" }\nb: { files: [${Array(50_000).fill("*a")}] }\n`,
  ],
  ["a phrase that repeats its group", `${specOf(["a"], "x".repeat(4000))}phrases:\n  (x+): ${"$1".repeat(200_000)}\n`],
])(
  "%s are refused within 64 MiB",
  (_, spec) => {
    const args = ["--max-old-space-size=64", path.resolve("bin/archcheck.js"), "rules"];
    const cwd = makeProject({ "architecture.yml": spec });
    expect(spawnSync(process.execPath, args, { cwd, encoding: "utf8", timeout: 20_000 })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("expand to more than the limit of 2000000 characters"),
    });
  },
  30_000,
);

describe("as people save it", () => {
  const spec = "café:\n  files: src/café\n  forbidden: db\ndb:\n  files: src/db\n";
  const files = { "src/café/a.ts": importing("../db/b"), "src/db/b.ts": "" };

  test.each([
    ["with a byte-order mark", `\uFEFF${spec}`],
    ["in UTF-16", Buffer.from(`\uFEFF${spec}`, "utf16le")],
    ["in Windows-1252", Buffer.from(spec, "latin1")],
    ["with CRLF and trailing spaces", spec.replaceAll("\n", "  \r\n\r\n")],
    ["with decomposed accents", spec.normalize("NFD")],
    ["with no-break spaces", spec.replaceAll(" ", "\u00a0")],
    ["with CR", spec.replaceAll("\n", "\r")],
    ["with backslashes", spec.replaceAll("src/", ".\\src\\")],
    ["with ./ and a closing slash", spec.replace(/(src.*)/g, "./$1/")],
    ["with a comma at the end", spec.replace("forbidden: db", "forbidden: db,")],
    ["with document marks", `---\n${spec}...\n`],
    ["as JSON", JSON.stringify(load(spec), null, "\t")],
    [
      "with anchors",
      "db: &base { files: src/db, forbidden: &list [db] }\ncafé: { <<: *base, files: src/café, except: [] }\n",
    ],
  ])("%s", async (_, text) => {
    expect(await violationsOf(text, files)).toEqual(["divergence src/café/a.ts:1 -> db"]);
  });

  test.each(["no", "1", "1.10", "null", "true", "__proto__", "constructor", "version"])(
    "a module named %s",
    async (name) => {
      const text = `z: { files: src/café, forbidden: ${name} }\n${name}: { files: src }\n`;
      expect(await violationsOf(text, files)).toEqual([`divergence src/café/a.ts:1 -> ${name}`]);
    },
  );
});

describe("the JSON Schema", () => {
  const validate = new Ajv({ allowUnionTypes: true }).compile(specSchema());

  test("that ships is the one of the definition (`vitest -u` writes it)", async () => {
    await expect(`${JSON.stringify(specSchema(), null, 2)}\n`).toMatchFileSnapshot("../../architecture.schema.json");
    expect(JSON.parse(fs.readFileSync("package.json", "utf8")).files).toContain("architecture.schema.json");
  });

  test.each([
    [FULL, true],
    ["modules: { files: a, forbidden: version }\nversion: { files: b }\n", true],
    ["a: { files: a, alowed: b }\n", false],
    [FULL.replace("acyclic: files", "acyclic: folders"), false],
    [FULL.replace("deny:", "denied:"), false],
    [FULL.replace("version: 1", "version: 2"), false],
  ])("agrees with the reader (%#)", async (spec, valid) => {
    expect([validate(load(spec)), (await compile(spec)).status]).toEqual([valid, valid ? 0 : 2]);
  });
});

test("no damage to a spec crashes its reader", async () => {
  const pieces = [
    ..."{}[]:,-&*!|>'\"#\n\t\\$()<?%",
    "<<: ",
    "&a ",
    "*a ",
    "<name>",
    "$1",
    " and ",
    "---\n",
    "\0",
    "? ",
  ];
  const edit = fc.tuple(fc.nat(FULL.length), fc.nat(12), fc.constantFrom("", ...pieces));
  const folder = makeProject({});
  const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
    const spec = edits.reduce((text, [at, length, piece]) => text.slice(0, at) + piece + text.slice(at + length), FULL);
    fs.writeFileSync(`${folder}/architecture.yml`, spec);
    expect((await run("archcheck", ["rules"], folder)).stderr).toMatch(/^$|^error: (cannot read )?architecture.yml/);
  });
  await fc.assert(property, { seed: 11, numRuns: 300 });
}, 30_000);
