import { groupBy } from "../../collections.js";

/**
 * Maps each file to itself or to a folder above it (`src/ui/`), so that at most `limit` names are left. The fullest
 * folders are opened first. A folder with too many files of its own keeps them together, as `src/ui/*`.
 */
export function foldPaths(files: readonly string[], limit: number): Map<string, string> {
  const buckets = new Map([["", [...new Set(files)]]]);
  const sealed = new Set<string>();
  for (let folder = fullest(buckets, sealed); folder !== undefined; folder = fullest(buckets, sealed)) {
    const parts = [false, true]
      .map((keepFiles) => split(folder, buckets.get(folder)!, keepFiles))
      .find(({ size }) => buckets.size - 1 + size <= limit);
    if (parts && !(parts.size === 1 && parts.has(`${folder}*`))) {
      buckets.delete(folder);
      for (const [name, members] of parts) buckets.set(name, members);
    } else sealed.add(folder);
  }
  const nameOf = (name: string, members: string[]): string => (members.length === 1 ? members[0]! : name || "./");
  return new Map([...buckets].flatMap(([name, members]) => members.map((file) => [file, nameOf(name, members)])));
}

function fullest(buckets: ReadonlyMap<string, string[]>, sealed: ReadonlySet<string>): string | undefined {
  return [...buckets]
    .filter(([name, members]) => (name === "" || name.endsWith("/")) && members.length > 1 && !sealed.has(name))
    .sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
}

function split(folder: string, files: readonly string[], keepFiles: boolean): Map<string, string[]> {
  return groupBy(files, (file) => {
    const slash = file.indexOf("/", folder.length);
    return slash >= 0 ? file.slice(0, slash + 1) : keepFiles ? `${folder}*` : file;
  });
}
