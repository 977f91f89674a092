// More programs, or others: PROGRAMS=1000 SEED=7 npx vitest run test/generated
import fc from "fast-check";
import { expect, test } from "vitest";
import { checkProgram } from "./check.js";
import { generateProgram } from "./program.js";

const PROGRAMS = Number(process.env.PROGRAMS ?? 25);
const SEED = Number(process.env.SEED ?? 1);

const choices = fc.noBias(fc.array(fc.nat(9999), { maxLength: 250, size: "max" }));

function show({ files }) {
  return Object.entries(files)
    .map(([name, text]) => `\n-- ${name} --\n${text}`)
    .join("");
}

test.each([
  ["esm", PROGRAMS],
  ["commonjs", PROGRAMS],
  // The compiler checks every step, which takes much longer.
  ["ts", Math.ceil(PROGRAMS / 5)],
])(
  "%s: nothing that ran is sure, and every step of a removal keeps the output and the types",
  async (dialect, numRuns) => {
    const total = { idle: 0, removed: 0 };
    const programs = choices
      .map((numbers) => generateProgram(numbers, dialect))
      .map((program) => ({ ...program, [fc.toStringMethod]: () => show(program) }));
    const property = fc.asyncProperty(programs, async (program) => {
      const { idle, removed } = await checkProgram(program);
      total.idle += idle;
      total.removed += removed;
    });
    await fc.assert(property, { seed: SEED, numRuns });
    // An analysis that is never sure would pass all the rest.
    expect(total.removed / total.idle).toBeGreaterThan(0.5);
  },
  Math.max(120_000, PROGRAMS * 3000),
);
