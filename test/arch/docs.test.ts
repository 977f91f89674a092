// A block that starts with a comment `// path` or `# path` is a file. A section's `console` blocks run on its own files
// and those of the page's introduction. After a change, `vitest -u` writes the new output into the page.
import fs from "node:fs";
import { expect, test } from "vitest";
import { RULE_KINDS } from "../../src/arch/rules/kinds.js";
import { makeProject, run } from "../support/project.js";

const PAGES = ["archcheck", "rules", "own-rules"].map((name) => `docs/${name}.md`);

function filesIn(section) {
  const blocks = section.matchAll(/^```\w+\n(?:\/\/|#) (\S+)\n([^]*?)^```$/gm);
  return Object.fromEntries([...blocks].map(([, name, text]) => [name, text]));
}

async function withTrueOutput(section, introduction) {
  let result = section;
  for (const [block, line] of section.matchAll(/^```console\n\$ (.*)\n[^]*?^```$/gm)) {
    const [command, ...args] = line.split(" ");
    const folder = makeProject({ ...filesIn(introduction), ...filesIn(section) });
    const { stdout, stderr } = await run(command, args, folder, { env: {} });
    result = result.replace(block, () => `\`\`\`console\n$ ${line}\n${stderr}${stdout}\`\`\``);
  }
  return result;
}

test.each(PAGES)(
  "the commands in %s print what it shows",
  async (page) => {
    const sections = fs.readFileSync(page, "utf8").split(/^(?=## )/m);
    let text = "";
    for (const section of sections) text += await withTrueOutput(section, sections[0]);
    await expect(text).toMatchFileSnapshot(`../../${page}`);
  },
  30_000,
);

test("every kind of rule has an example", () => {
  const sections = PAGES.flatMap((page) => fs.readFileSync(page, "utf8").split(/^(?=## )/m));
  const specs = sections.map((section) => filesIn(section)["architecture.yml"]).join("\n");
  expect(RULE_KINDS.map(({ key }) => key).filter((key) => !specs.includes(`${key}:`))).toEqual([]);
});
