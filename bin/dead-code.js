#!/usr/bin/env node
import { runInProcess } from "../dist/cli/process.js";

await runInProcess(() => import("../dist/cli/commands/dead-code.js"), "dead-code");
