import { unrepeatable } from "../../project/disk.js";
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
    script: values.script.text,
    check: async (context) => {
      unrepeatable("a script may read the clock, or pass its time limit");
      return (await import("../scripts/run.js")).runScript(values.script, faults, context);
    },
  }),
});
