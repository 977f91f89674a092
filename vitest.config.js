import { defineConfig } from "vitest/config";
import { constants } from "./scripts/constants.js";

export default defineConfig({
  define: constants,
  test: { include: ["test/**/*.test.ts"], testTimeout: 120_000, hookTimeout: 120_000, isolate: false },
});
