import { type Framework, list } from "../framework.js";

export const mocha: Framework = {
  name: "mocha",
  packages: ["mocha"],
  entries: [
    { files: ["**"], exports: list`mochaHooks mochaGlobalSetup mochaGlobalTeardown` },
    // In the `exports` interface, a test file's exports are its suites.
    { files: list`test/*.* **/*.{test,spec}.*`, exports: ["default"] },
  ],
};
