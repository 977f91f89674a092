import { text } from "../spec/shape.js";
import { defineKind } from "./rule.js";

export const script = defineKind({
  key: "script",
  about: "A rule written as a function, which runs in a sandbox.",
  fields: { script: text("A JavaScript or TypeScript file, from the spec's folder.") },
  compile: (values, { faults }) => ({
    text: `script ${values.script.text}`,
    type: "script",
    subjects: undefined,
    check: async (context) => (await import("../scripts/run.js")).runScript(values.script, faults, context),
  }),
});
