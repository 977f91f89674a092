// The four kinds of record, told apart by what is in them.
import { posix } from "node:path";
import { InputError } from "../../errors.js";
import { forEachLine, type Input, wholeText } from "../input.js";
import { pathOf, type Position, type Sighting, type Sightings } from "./sighting.js";
import { BuiltFile } from "./source-maps.js";

interface V8Coverage {
  readonly result: readonly { readonly url: string; readonly functions: readonly V8Function[] }[];
  readonly "source-map-cache"?: Record<string, { readonly data: unknown; readonly lineLengths?: number[] } | undefined>;
}

interface V8Function {
  readonly functionName: string;
  readonly ranges: readonly [{ readonly startOffset: number; readonly endOffset: number; readonly count: number }];
}

interface CpuProfile {
  readonly nodes: readonly {
    readonly callFrame: { functionName: string; url: string; lineNumber: number; columnNumber: number };
  }[];
}

interface IstanbulFile {
  readonly path?: string;
  readonly fnMap: Record<string, { readonly name: string; readonly loc: { readonly start: Position } }>;
  readonly f: Record<string, number>;
}

/** What a record shows beside what ran. */
export interface Notes {
  /** Test runners that compile sources on their own, and leave no source map in V8's coverage. */
  readonly hidingRunners: Set<string>;
}

const LCOV = /^\s*(TN:.*\s+)*SF:/;
const JSON_RECORD = /^\s*\{[^]*"(scriptId|statementMap|fnMap)"\s*:|^\s*\{\s*("result"\s*:\s*\[\s*\]|\}\s*$)/;
const HIDING_RUNNER = /[\\/]node_modules[\\/](?:(vitest)|(jest)-runtime)[\\/]/;
const LONGEST_LCOV_LINE = 64 * 1024;

export function isRecord({ head }: Input): boolean {
  return LCOV.test(head) || JSON_RECORD.test(head);
}

export async function readRecord(input: Input, into: Sightings, notes: Notes): Promise<void> {
  if (LCOV.test(input.head)) return readLcov(input, into);
  const text = await wholeText(input);
  try {
    const record = JSON.parse(text) as Partial<V8Coverage & CpuProfile>;
    if (Array.isArray(record.result)) readV8(record as V8Coverage, into, notes);
    else if (Array.isArray(record.nodes)) readProfile(record as CpuProfile, into);
    else readIstanbul(record as Record<string, IstanbulFile>, into);
  } catch (error) {
    // The readers take the format's shape for granted, so whatever is of another shape ends here.
    const cause =
      error instanceof SyntaxError ? "its JSON is damaged or cut short" : "it lacks fields that its format has";
    throw new InputError(`cannot read ${input.name}: ${cause}; record it again`);
  }
}

function readV8({ result, "source-map-cache": maps }: V8Coverage, into: Sightings, notes: Notes): void {
  for (const { url, functions } of result) {
    const runner = HIDING_RUNNER.exec(url)?.slice(1).find(Boolean);
    if (runner) notes.hidingRunners.add(runner);
    const file = pathOf(url);
    if (!file) continue;
    // The first is the script itself.
    const ran = functions
      .filter(
        ({ functionName, ranges: [whole] }, i) => whole.count > 0 && (i > 0 || functionName || whole.startOffset > 0),
      )
      .map(({ functionName, ranges: [whole] }): Sighting => {
        return {
          by: "offsets",
          name: String(functionName),
          start: Number(whole.startOffset),
          end: Number(whole.endOffset),
        };
      });
    const map = maps?.[url];
    if (map?.data && map.lineLengths)
      new BuiltFile(map.data, posix.dirname(file), map.lineLengths).translate(ran, into);
    else for (const sighting of [undefined, ...ran]) into.add(file, sighting);
  }
}

function readProfile({ nodes }: CpuProfile, into: Sightings): void {
  for (const { callFrame } of nodes) {
    const { functionName, url, lineNumber, columnNumber } = callFrame;
    const file = pathOf(url);
    const isScript = !functionName && lineNumber <= 0 && columnNumber <= 0;
    const at = { line: Number(lineNumber) + 1, column: Number(columnNumber) };
    if (file) into.add(file, isScript ? undefined : { by: "position", name: String(functionName), at });
  }
}

function readIstanbul(record: Record<string, IstanbulFile | { data: IstanbulFile }>, into: Sightings): void {
  // Jest's `--json` report has it under `coverageMap`.
  for (const [key, entry] of Object.entries((record.coverageMap as unknown as typeof record) ?? record)) {
    const { path = key, fnMap, f } = "data" in entry ? entry.data : entry;
    const file = pathOf(path);
    if (!file) continue;
    into.add(file);
    for (const [id, { name, loc }] of Object.entries(fnMap)) {
      const at = { line: Number(loc.start.line), column: Number(loc.start.column) };
      if (f[id]! > 0) into.add(file, { by: "position", name: String(name), at });
    }
  }
}

/** `FN:line,name` declares a function and `FNDA:count,name` counts it. lcov 2 has `FNL:index,line` and `FNA:index,count,name`. */
async function readLcov(input: Input, into: Sightings): Promise<void> {
  let file: string | undefined;
  let functions: { readonly line: number; name: string; count?: number }[] = [];
  /** Names need not be unique: the nth count of a name is for the nth function of that name. */
  let uncounted = new Map<string, typeof functions>();

  const finishFile = (): void => {
    const perLine = new Map<number, number>();
    const ranks = functions.map(({ line }) => perLine.set(line, (perLine.get(line) ?? 0) + 1).get(line)! - 1);
    functions.forEach(({ line, name, count }, index) => {
      if (file && count)
        into.add(file, { by: "position", name, at: { line }, rank: [ranks[index]!, perLine.get(line)!] });
    });
    [file, functions, uncounted] = [undefined, [], new Map()];
  };
  const declare = (key: string, line: string): void => {
    functions.push({ line: Number(line), name: key });
    (uncounted.get(key) ?? uncounted.set(key, []).get(key)!).push(functions.at(-1)!);
  };
  const count = (key: string, times: string, name: string): void => {
    Object.assign(uncounted.get(key)?.shift() ?? {}, { name, count: Number(times) });
  };

  await forEachLine(input, LONGEST_LCOV_LINE, (text) => {
    const line = text.trim();
    let found: RegExpExecArray | null;
    if (line.startsWith("SF:")) {
      finishFile();
      if ((file = pathOf(line.slice(3)))) into.add(file);
    } else if ((found = /^FN:(\d+),(?:\d+,)?(.*)/.exec(line))) declare(found[2]!, found[1]!);
    else if ((found = /^FNL:(\d+),(\d+)/.exec(line))) declare(found[1]!, found[2]!);
    else if ((found = /^FNDA:(\d+),(.*)/.exec(line))) count(found[2]!, found[1]!, found[2]!);
    else if ((found = /^FNA:(\d+),(\d+),(.*)/.exec(line))) count(found[1]!, found[2]!, found[3]!);
  });
  finishFile();
}
