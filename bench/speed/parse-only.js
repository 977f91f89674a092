// The floor: Babel's parser alone on every script in the working folder.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";

const { parse } = createRequire(import.meta.url)("@babel/parser");
const files = readdirSync(".", { recursive: true }).filter((name) => /^(?!node_modules|\.).*\.js$/.test(name));
for (const file of files) parse(readFileSync(file, "utf8"), { sourceType: "module", attachComment: false });
console.log(`parsed ${files.length} files`);
