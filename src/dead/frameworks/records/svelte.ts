import { type Framework, list } from "../framework.js";

export const svelte: Framework = {
  name: "svelte",
  packages: ["svelte"],
  always: true,
  // A component's exports are its props and methods, which the markup of others sets and calls.
  entries: [{ files: ["**/*.svelte"] }],
  pure: list`derived readable readonly writable`,
};
