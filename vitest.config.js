import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { constants } from "./scripts/constants.js";

// Keeps the tests' projects out of the user's own cache folder.
const XDG_CACHE_HOME = fileURLToPath(new URL("out/test-cache", import.meta.url));

export default defineConfig({
  define: constants,
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    isolate: false,
    env: { XDG_CACHE_HOME },
  },
});
