import { addCheck } from "../archcheck/check.js";
import { addInit } from "../archcheck/init.js";
import { addModules, addRules, addWhy } from "../archcheck/questions.js";
import { CliCommand } from "../command.js";
import type { ExitStatus, Io } from "../io.js";

export function main(args: string[], io: Io): Promise<ExitStatus> {
  const command = new CliCommand("archcheck", io);
  for (const add of [addCheck, addInit, addWhy, addModules, addRules]) add(command, io);
  return command.run(args);
}
