#!/usr/bin/env node
import { runInProcess } from "../dist/cli/process.js";

await runInProcess(() => import("../dist/cli/commands/archcheck.js"), "archcheck");
