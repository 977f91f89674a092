// Whether loading something that is not one of the project's sources may do more than give its exports.
import { childOf, folderOf, upwardsFrom } from "../../project/posix.js";
import { readTextIfAny } from "../../project/text.js";
import type { Resolution } from "../../project/types.js";

const DATA = /\.(json|svg|png|jpe?g|gif|webp|avif|ico|woff2?|ttf|txt|md|html|ya?ml)$|\?(raw|url|inline)\b/i;

/** Widely used libraries that change nothing outside themselves when they load, whether or not their manifest says so. */
const QUIET_PACKAGES = new Set(
  `axios classnames clsx date-fns dayjs express immer lodash lodash-es mobx next pinia preact prop-types react react-dom
   react-redux react-router react-router-dom redux rxjs solid-js svelte tailwind-merge tslib uuid vue vue-router zod
   @angular/common @angular/core @angular/forms @angular/router @reduxjs/toolkit @sveltejs/kit`.split(/\s+/),
);

const verdicts = new WeakMap<Resolution, boolean>();

export function mayActOnLoad(resolution: Resolution, specifier: string, from: string): boolean {
  if (DATA.test(specifier)) return false;
  if (resolution.kind !== "package") return true;
  if (resolution.builtin) return false;
  // Styles do something by being there, and so do the parts of a library that patch the rest of it.
  if (/\.(css|scss|sass|less)$|\/(add|locales?|register)(\/|$)/.test(specifier)) return true;
  const verdict =
    verdicts.get(resolution) ?? !(QUIET_PACKAGES.has(resolution.name) || saysQuiet(resolution.name, from));
  verdicts.set(resolution, verdict);
  return verdict;
}

function saysQuiet(name: string, from: string): boolean {
  for (const folder of upwardsFrom(folderOf(from))) {
    const manifest = readTextIfAny(childOf(folder, `node_modules/${name}/package.json`));
    if (manifest !== undefined) return /"sideEffects"\s*:\s*false/.test(manifest);
  }
  return false;
}
