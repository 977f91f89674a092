// Installs pinned packages into bench/.work, apart from the project's own dependencies.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

export const PROJECT = path.resolve(import.meta.dirname, "..");
export const WORK = path.join(PROJECT, "bench/.work");

const CORPORA = {
  "monaco-editor": "monaco-editor@0.52.2",
  three: "three@0.170.0",
  rxjs: "rxjs@7.8.2",
  xterm: "@xterm/xterm@5.5.0",
  webpack: "webpack@5.97.1",
};

/** The folder of a published package, unpacked with no dependencies. Copy it before you change it. */
export function corpus(name) {
  const folder = path.join(WORK, "corpora", name);
  if (fs.existsSync(folder)) return folder;
  const draft = `${folder}.part`;
  fs.mkdirSync(draft, { recursive: true });
  const tarball = npm(["pack", CORPORA[name], "--silent"], draft).trim();
  execFileSync("tar", ["xzf", tarball], { cwd: draft });
  // A repository of its own, or tools would take it for an ignored part of this one.
  execFileSync("git", ["init", "--quiet", "package"], { cwd: draft });
  fs.renameSync(path.join(draft, "package"), folder);
  fs.rmSync(draft, { recursive: true });
  return folder;
}

/** Installs other tools, and returns the folder of their commands. */
export function installPeers(dependencies) {
  const folder = path.join(WORK, "peers");
  const isInstalled = ([name, version]) => {
    const manifest = path.join(folder, "node_modules", name, "package.json");
    return fs.existsSync(manifest) && JSON.parse(fs.readFileSync(manifest, "utf8")).version === version;
  };
  if (!Object.entries(dependencies).every(isInstalled)) {
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(path.join(folder, "package.json"), JSON.stringify({ private: true, dependencies }));
    npm(["install", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"], folder);
  }
  return path.join(folder, "node_modules/.bin");
}

function npm(args, cwd) {
  return execFileSync("npm", args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}
