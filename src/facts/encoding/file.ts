/*
 * The facts of a file as bytes: a block of parts, then their table. Every run works on facts that are read from such
 * bytes, whether they are fresh, cached or from another thread, so the three cannot differ.
 */
import type { Instruction } from "../instructions.js";
import type {
  DefinitionFacts,
  EffectCall,
  Effects,
  ExportFacts,
  FileFacts,
  FunctionFacts,
  ImportFacts,
  ImportUse,
  MemberFacts,
  OpenFacts,
  ParamFacts,
  ShapeFacts,
  SymbolFacts,
  Unit,
} from "../types.js";
import { type Codec, listOf, maybe, PART, PARTS, record } from "./codecs.js";
import { blockAt, endOfBlockAt, PartReader, PartWriter } from "./parts.js";
import { TableReader } from "./table.js";

/** Instructions are most of the facts, and stay encoded until they are needed. */
const CODE: Codec = {
  write(writer, instructions: readonly Instruction[]) {
    const start = writer.startBlock();
    for (let i = 0; i < instructions.length; i++) writer.list(instructions[i]!);
    writer.endBlock(start);
  },
  read: (reader) => reader.block(),
};

const EFFECTS = maybe(
  record<Exclude<Effects, true>>({
    calls: listOf(record<EffectCall>({ callee: PARTS, method: PART, chained: PART, busyCallback: PART })),
    reads: PARTS,
  }),
);

const DEFINITION = record<DefinitionFacts>({
  name: PART,
  owner: PART,
  kind: PART,
  parent: PART,
  line: PART,
  endLine: PART,
  column: PART,
  ranges: PARTS,
  unit: PART,
  symbol: PART,
  effects: EFFECTS,
  ignored: PART,
  assigned: PART,
  decorators: PART,
});

const SYMBOL = record<SymbolFacts>({
  name: PART,
  register: PART,
  value: PART,
  type: PART,
  from: maybe(record<NonNullable<SymbolFacts["from"]>>({ import: PART, name: PART })),
  shapes: PARTS,
  alias: PART,
  typeParam: PART,
  function: PART,
  members: PART,
});

const IMPORT = record<ImportFacts>({
  specifier: PART,
  globs: PARTS,
  kind: PART,
  typeOnly: PART,
  line: PART,
  column: PART,
});

const IMPORT_USE = record<ImportUse>({
  import: PART,
  name: PART,
  member: PART,
  typeOnly: PART,
  origin: PART,
  line: PART,
  column: PART,
});

const MEMBER = record<MemberFacts>({
  name: PART,
  form: PART,
  register: PART,
  definition: PART,
  type: PART,
  functions: PARTS,
  setter: PART,
  holdsFunction: PART,
  static: PART,
  access: PART,
  optional: PART,
  abstract: PART,
  override: PART,
  decorators: PART,
});

const SHAPE = record<ShapeFacts>({
  kind: PART,
  name: PART,
  line: PART,
  definition: PART,
  members: listOf(MEMBER),
  typeParams: PARTS,
  extends: PART,
  implements: PART,
  base: PART,
  constructors: PARTS,
  assigns: PARTS,
  spreads: PART,
  merged: PART,
  hasPrivateNames: PART,
  signatures: PARTS,
  index: PART,
  keys: PART,
  self: PART,
  staticSelf: PART,
  decorators: PART,
  templates: PART,
});

const FUNCTION = record<FunctionFacts>({
  line: PART,
  params: listOf(record<ParamFacts>({ register: PART, type: PART, rest: PART, optional: PART })),
  result: PART,
  returns: PART,
  typeParams: PARTS,
  self: PART,
  everyArgument: PART,
  echoes: PARTS,
  returnsValue: PART,
  signature: PART,
  effects: EFFECTS,
});

const FILE = record<FileFacts>({
  format: PART,
  definitions: listOf(DEFINITION),
  units: listOf(record<Unit>({ origin: PART, definition: PART, code: CODE, strings: PARTS })),
  symbols: listOf(SYMBOL),
  topLevel: PARTS,
  globals: PARTS,
  imports: listOf(IMPORT),
  importUses: listOf(IMPORT_USE),
  exports: listOf(record<ExportFacts>({ name: PART, symbol: PART, line: PART })),
  starExports: PARTS,
  shapes: listOf(SHAPE),
  functions: listOf(FUNCTION),
  registerCount: PART,
  annotations: PARTS,
  hasCode: PART,
  hasStatements: PART,
  typed: PART,
  hasExemptions: PART,
  template: PART,
  componentSelf: PART,
});

export function encodeFacts(facts: OpenFacts): Buffer {
  const writer = new PartWriter();
  const start = writer.startBlock();
  FILE.write(writer, facts);
  writer.endBlock(start);
  return Buffer.concat([writer.written(), Buffer.from(writer.table.toJson())]);
}

/** The facts hold on to `bytes`. Files that are read with one `tables` share their names. */
export function decodeFacts(bytes: Buffer, tables: TableReader = new TableReader()): FileFacts {
  const table = tables.read(bytes.toString("utf8", endOfBlockAt(bytes, 0)));
  return FILE.read(new PartReader(blockAt(bytes, table, 0))) as FileFacts;
}
