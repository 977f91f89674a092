// Takes every source under the given folders from source to tree, text, tree, source and tree again, and counts the
// files whose trees differ. It also prints each tree with its comments, and counts the files that lose one.
//   npm run build && node bench/round-trip.js FOLDER...
import { readFileSync } from "node:fs";
import fastGlob from "fast-glob";
import { emit, equal, fromText, parse, toText } from "../dist/toolkit.js";

const throughText = (tree) => emit(fromText(toText(tree, { width: 100 })));

function faultOf(file) {
  const tree = parse(readFileSync(file, "utf8").replace(/^\uFEFF/, ""), file);
  if (!equal(parse(throughText(tree), file), tree)) return "the way through text gives another tree";
  const commented = parse(emit(tree), file);
  if (!equal(commented, tree)) return "the source with comments gives another tree";
  return commented.source.comments.length === tree.source.comments.length ? undefined : "a comment is lost";
}

const folders = process.argv.slice(2);
if (folders.length === 0) throw new Error("name the folders to read");
for (const folder of folders) {
  const files = fastGlob.sync("**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}", { cwd: folder, absolute: true }).sort();
  let faults = 0;
  for (const file of files) {
    let fault;
    try {
      fault = faultOf(file);
    } catch (error) {
      fault = error.message;
    }
    if (fault) console.log(`${file}: ${fault}`);
    if (fault) faults++;
  }
  console.log(`${folder}: ${files.length - faults} of ${files.length} files come back equal`);
  if (faults > 0 || files.length === 0) process.exitCode = 1;
}
