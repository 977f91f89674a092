import { acyclic } from "./acyclic.js";
import { allowed } from "./allowed.js";
import { forbidden } from "./forbidden.js";
import { layers } from "./layers.js";
import { neverReaches } from "./never-reaches.js";
import { noOrphans } from "./no-orphans.js";
import { noUnclaimedFiles } from "./no-unclaimed-files.js";
import { noUndeclaredPackages } from "./no-undeclared-packages.js";
import { pattern } from "./pattern.js";
import { privileges } from "./privileges.js";
import { publicFiles } from "./public.js";
import { required } from "./required.js";
import type { RuleKind } from "./rule.js";
import { script } from "./script.js";

export const RULE_KINDS: readonly RuleKind[] = [
  allowed,
  forbidden,
  required,
  publicFiles,
  layers,
  neverReaches,
  acyclic,
  noOrphans,
  noUnclaimedFiles,
  noUndeclaredPackages,
  privileges,
  pattern,
  script,
];
