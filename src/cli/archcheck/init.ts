import { writeFileSync } from "node:fs";
import type { ArchitectureOptions } from "../../arch/options.js";
import { InputError } from "../../errors.js";
import { unrepeatable } from "../../project/disk.js";
import { relativePath, resolvePath } from "../../project/posix.js";
import { reasonFor } from "../../project/text.js";
import { draftSummary, draftText } from "../../report/spec/draft.js";
import type { CliCommand } from "../command.js";
import type { ExitStatus, Io } from "../io.js";
import { printWarnings } from "../terminal.js";
import { addProjectOptions, projectOptions } from "./options.js";

export function addInit(parent: CliCommand, io: Io): void {
  const command = parent.subcommand("init").description("write a first spec, of the dependencies that there are today");
  addProjectOptions(command);
  command.examples("archcheck init").handle(async (): Promise<ExitStatus> => {
    const options = projectOptions(command, io);
    const [{ draftSpec }, { DEFAULT_SPEC, findSpec }] = await Promise.all([
      import("../../arch/init/draft.js"),
      import("../../arch/open.js"),
    ]);
    const existing = findSpec(options);
    if (existing !== undefined) throw alreadyThere(relativePath(io.cwd, existing));
    const draft = await draftSpec(options);
    const name = options.archDefFile ?? DEFAULT_SPEC;
    writeNew(resolvePath(io.cwd, name), name, draftText(draft));
    printWarnings(io, draft.warnings, draft.skipped);
    io.stdout.write(draftSummary(draft, name, checkCommand(options)));
    return 0;
  });
}

function checkCommand({ archDefFile, appRootPath }: ArchitectureOptions): string {
  const flag = (name: string, value: string | undefined): string[] =>
    value === undefined
      ? []
      : [`--${name}=${/^[\w./-]+$/.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`}`];
  return ["archcheck", ...flag("arch_def_file", archDefFile), ...flag("app_root_path", appRootPath)].join(" ");
}

function writeNew(file: string, name: string, text: string): void {
  unrepeatable(`writes ${name}`);
  try {
    writeFileSync(file, text, { flag: "wx" });
  } catch (error) {
    const { code = "EIO" } = error as NodeJS.ErrnoException;
    if (code === "EEXIST") throw alreadyThere(name);
    throw new InputError(
      `cannot write ${name}: ${code === "ENOENT" ? "its folder does not exist" : reasonFor({ code })}`,
    );
  }
}

function alreadyThere(name: string): InputError {
  return new InputError(`${name} already exists, and init never overwrites; name another file with --arch_def_file`);
}
