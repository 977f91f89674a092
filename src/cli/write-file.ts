import { existsSync, mkdirSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { InputError } from "../errors.js";
import { unrepeatable } from "../project/disk.js";
import { reasonFor } from "../project/text.js";

/** Makes its folder too. `file` may be a device or a pipe. */
export function writeReportFile(file: string, cwd: string, content: string | Buffer): void {
  writing(file, cwd, (target) => writeFileSync(target, content));
}

/** For a file that cannot be made again: a full disk or Ctrl-C leaves the old one whole. */
export function replaceFile(file: string, cwd: string, content: string): void {
  writing(file, cwd, (named) => {
    const target = existsSync(named) ? realpathSync(named) : named;
    const draft = `${target}.${process.pid}.tmp`;
    try {
      writeFileSync(draft, content);
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

function writing(file: string, cwd: string, write: (target: string) => void): void {
  unrepeatable(`writes ${file}`);
  const target = path.resolve(cwd, file);
  try {
    mkdirSync(path.dirname(target), { recursive: true });
    write(target);
  } catch (error) {
    const code = (error as NodeJS.ErrnoException).code ?? "EIO";
    const reason = ["EEXIST", "ENOTDIR"].includes(code)
      ? "a file stands where its folder would be"
      : reasonFor({ code });
    throw new InputError(`cannot write ${file}: ${reason}`);
  }
}
