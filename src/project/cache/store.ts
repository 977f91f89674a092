// The cache's folder and files. A cache that is missing, damaged, read-only or being written only costs time, so
// nothing here throws.
import { createHash } from "node:crypto";
import fs from "node:fs";
import { homedir } from "node:os";
import { childOf, folderOf, resolvePath, upwardsFrom } from "../posix.js";

const DIGEST_LENGTH = 32;
const DAY = 24 * 60 * 60 * 1000;
const MAX_AGE = 30 * DAY;
const MAX_PROJECTS = 100;
/** Only what is named like this is ever deleted, as `--cache-dir` may be any folder. */
const OWN_NAME = /^(?:facts|result|project|draft)-[\da-f-]+$/;

const digests = new WeakMap<Buffer, string>();

export function digestOf(content: string | Buffer): string {
  const known = typeof content === "string" ? undefined : digests.get(content);
  const digest = known ?? createHash("sha256").update(content).digest("hex").slice(0, DIGEST_LENGTH);
  if (typeof content !== "string") digests.set(content, digest);
  return digest;
}

/** In the `node_modules` that serves the folder, else in the user's cache folder. */
export function defaultCacheFolder(start: string): string {
  for (const folder of upwardsFrom(start)) {
    if (fs.existsSync(childOf(folder, "node_modules"))) return childOf(folder, "node_modules/.cache/archcheck");
    if (fs.existsSync(childOf(folder, ".git"))) break;
  }
  return childOf(userCacheFolder(), `project-${digestOf(start)}`);
}

function userCacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const home = attempt(homedir) ?? "/";
  const usual = process.platform === "darwin" ? `${home}/Library/Caches` : `${home}/.cache`;
  return resolvePath(XDG_CACHE_HOME || (process.platform === "win32" && LOCALAPPDATA) || usual, "archcheck");
}

export class Store {
  constructor(private readonly folder: string) {}

  /** The last written first. */
  list(prefix: string): string[] {
    return entriesOf(this.folder, prefix).map(({ name }) => name);
  }

  /** A file that does not match its checksum is deleted. */
  read(name: string): Buffer | undefined {
    const bytes = attempt(() => fs.readFileSync(childOf(this.folder, name)));
    if (!bytes) return undefined;
    const content = bytes.subarray(DIGEST_LENGTH);
    if (bytes.toString("latin1", 0, DIGEST_LENGTH) === digestOf(content)) return content;
    this.remove(name);
    return undefined;
  }

  /** Another process sees the old file or the new one, never a part. */
  write(name: string, content: Buffer): void {
    const digest = digestOf(content);
    const draft = `draft-${process.pid}-${digest}`;
    attempt(() => {
      fs.mkdirSync(this.folder, { recursive: true });
      fs.writeFileSync(childOf(this.folder, draft), digest);
      fs.appendFileSync(childOf(this.folder, draft), content);
      fs.renameSync(childOf(this.folder, draft), childOf(this.folder, name));
    });
    this.remove(draft);
  }

  remove(name: string): void {
    attempt(() => fs.rmSync(childOf(this.folder, name), { force: true }));
  }

  /** Keeps at most `count` files of a kind, and drops what old age or a killed run has left. */
  prune(prefix: string, count: number): void {
    pruneIn(this.folder, prefix, count, MAX_AGE);
    pruneIn(this.folder, "draft-", Infinity, DAY);
    if (folderOf(this.folder) === userCacheFolder()) pruneIn(userCacheFolder(), "project-", MAX_PROJECTS, MAX_AGE);
  }
}

function pruneIn(folder: string, prefix: string, count: number, maxAge: number): void {
  entriesOf(folder, prefix)
    .filter(({ written }, index) => index >= count || Date.now() - written > maxAge)
    .forEach(({ name }) => attempt(() => fs.rmSync(childOf(folder, name), { force: true, recursive: true })));
}

function entriesOf(folder: string, prefix: string): { name: string; written: number }[] {
  return (attempt(() => fs.readdirSync(folder)) ?? [])
    .filter((name) => name.startsWith(prefix) && OWN_NAME.test(name))
    .map((name) => ({ name, written: attempt(() => fs.statSync(childOf(folder, name)).mtimeMs) ?? 0 }))
    .sort((a, b) => b.written - a.written);
}

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
