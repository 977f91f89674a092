// `npm start`: both analyzers on the sample application. Its violations are the point, so they do not fail the run.
import { spawnSync } from "node:child_process";
import path from "node:path";

function show(command, ...args) {
  console.log(`\n$ ${command} ${args.join(" ")}\n`);
  const options = { cwd: "fixtures/bookshop", stdio: "inherit" };
  const { status } = spawnSync(process.execPath, [path.resolve(`bin/${command}.js`), ...args], options);
  if (status !== 0 && status !== 1) process.exit(2);
}

console.log("In fixtures/bookshop:");
show("archcheck", "--graph", "../../out/architecture.svg");
show("dead-code", "--graph", "../../out/dead-code.svg");
console.log("\nThe graphs are in out/architecture.svg and out/dead-code.svg.");
