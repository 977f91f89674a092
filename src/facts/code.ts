// Reads a unit's instructions, which are kept encoded: as arrays they would take five times the memory.
import { type Block, PartReader } from "./encoding/parts.js";
import type { Instruction } from "./instructions.js";

export type Code = Block;

export function instructionsOf(code: Code): Instruction[] {
  const instructions: Instruction[] = [];
  for (const reader = new PartReader(code); !reader.isDone();) instructions.push(reader.part() as Instruction);
  return instructions;
}

/** Quicker than `instructionsOf`, as one array serves for all. So `visit` must not keep the instruction. */
export function forEachInstruction(code: Code, visitor: { visit(instruction: Instruction): void }): void {
  // As long as the longest instruction.
  const parts: unknown[] = [null, null, null, null, null, null, null];
  for (const reader = new PartReader(code); !reader.isDone();) {
    reader.listInto(parts);
    visitor.visit(parts as Instruction);
  }
}

/** Whether a member or a global of such a name occurs. */
export function hasName(code: Code, test: (name: string) => boolean): boolean {
  for (const reader = new PartReader(code); !reader.isDone();) {
    const value = reader.nextValue();
    if (typeof value === "string" && test(value)) return true;
  }
  return false;
}
