import { type Framework, list } from "../framework.js";

export const vitest: Framework = {
  name: "vitest",
  packages: ["vitest"],
  entries: [{ files: list`**/__mocks__/** vitest.{workspace,projects}.*` }],
  pure: ["vi.fn"],
  globals: ["vi"],
};
