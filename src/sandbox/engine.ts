// One instance of QuickJS, with a WebAssembly memory that no other instance shares.
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import * as build from "@jitl/quickjs-wasmfile-release-sync";
import {
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type QuickJSContext,
  type QuickJSSyncVariant,
} from "quickjs-emscripten-core";

/** TypeScript has these only in its library for browsers. */
declare const WebAssembly: {
  compile(bytes: Uint8Array): Promise<object>;
  Memory: new (pages: { initial: number; maximum: number }) => { grow(pages: number): number };
};

export interface Engine {
  readonly context: QuickJSContext;
  /** Set when the memory could not grow. */
  exhausted: boolean;
}

const PAGE_BYTES = 65_536;
const INITIAL_PAGES = 256;
/** The engine's own stack and tables, which are not counted against the script. */
const RESERVED_PAGES = 84;
/** QuickJS has to notice an overflow before Node's own stack, which its calls use too, runs out. */
const STACK_BYTES = 256 * 1024;

let compiled: Promise<object> | undefined;

export async function startEngine(memoryBytes: number): Promise<Engine> {
  // QuickJS's own memory limit counts nothing in this build, so the limit is the size of the memory itself.
  const maximum = Math.max(INITIAL_PAGES, RESERVED_PAGES + Math.ceil(memoryBytes / PAGE_BYTES));
  const wasmMemory = new WebAssembly.Memory({ initial: INITIAL_PAGES, maximum });
  const variant = newVariant(build.default as unknown as QuickJSSyncVariant, {
    wasmMemory,
    wasmModule: await (compiled ??= compile()),
    emscriptenModule: { print: ignore, printErr: ignore } as object,
  });
  const context = (await newQuickJSWASMModuleFromVariant(variant)).newContext();
  context.runtime.setMaxStackSize(STACK_BYTES);
  const engine: Engine = { context, exhausted: false };

  // The allocator asks for much and then for less, so only the last answer counts.
  const grow = wasmMemory.grow.bind(wasmMemory);
  wasmMemory.grow = (pages) => {
    engine.exhausted = true;
    const before = grow(pages);
    engine.exhausted = false;
    return before;
  };
  return engine;
}

async function compile(): Promise<object> {
  const file = createRequire(import.meta.url).resolve("@jitl/quickjs-wasmfile-release-sync/wasm");
  return WebAssembly.compile(await readFile(file));
}

function ignore(): void {}
