import { FILE_HEADERS_ONLY, createTwoFilesPatch } from "diff";
import { relativePath } from "../project/posix.js";
import type { FileChange } from "./write.js";

/** A unified diff that `git apply` and `patch -p1` take, with files named from `cwd`. */
export function diffOf(changes: readonly FileChange[], cwd: string): string {
  return changes
    .map(({ file, before, after }) => {
      const name = relativePath(cwd, file);
      const newName = after === null ? "/dev/null" : `b/${name}`;
      const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
      return createTwoFilesPatch(`a/${name}`, newName, before, after ?? "", undefined, undefined, options);
    })
    .join("");
}
