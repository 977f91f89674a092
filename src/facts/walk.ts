import type { Sexp } from "../sexp/node.js";
import type { Source } from "../sexp/source.js";
import { CommentIndex } from "./comments.js";
import type { Doc } from "./docs.js";
import type { EffectLog } from "./effects.js";
import { ImportLog } from "./import-log.js";
import { type Instruction, NOTHING, Op, type Reach, type Register, UNKNOWN } from "./instructions.js";
import { Binding, NO_SYMBOL, Scope } from "./scope.js";
import type {
  DefinitionFacts,
  ExportFacts,
  FileFacts,
  FunctionFacts,
  OpenUnit,
  ShapeFacts,
  SymbolFacts,
  TypeFacts,
} from "./types.js";

/** What `this` and `super` mean where the walk is. */
export interface Receiver {
  /** Made when `this` is first met. */
  self: Register | undefined;
  /** The parent class, for `super`. */
  readonly base?: Register;
  readonly baseType?: TypeFacts;
  /** Collects the names that are assigned through `this`. */
  readonly assigns?: Set<string>;
  readonly isStatic?: boolean;
  /** `this` is the object being built, so writing to it is no effect. */
  readonly constructing?: boolean;
}

/** The function whose body is being walked. */
export interface Frame {
  readonly facts: FunctionFacts;
  readonly returned: Register;
  /** The parameters without a type, by place: those that it may hand back. */
  readonly plainParams: (Binding | undefined)[];
  /** Returns that may be echoes; that is settled once all assignments have been seen. */
  readonly echoes: { param: number; member?: string; register: Register }[];
  /** Set for a top-level function: the objects that it returns have definitions for members. */
  readonly factory?: Factory;
}

export interface Factory {
  readonly name: string;
  readonly returnedNames: ReadonlySet<string>;
  /** Local functions that the returned object names, each with a unit of its own. */
  readonly locals: Map<Binding, { unit?: number; node?: Sexp; member?: number }>;
}

interface RecentRead {
  readonly name: string;
  readonly target: Register;
  readonly unit: OpenUnit;
  readonly earlier: RecentRead | undefined;
}

const READS_REMEMBERED = 12;

/** The state of the one walk over a file, and the facts that it has found so far. */
export class Walk {
  readonly definitions: DefinitionFacts[] = [];
  readonly units: OpenUnit[] = [{ origin: null, code: [], strings: [] }];
  inDecorator = false;
  readonly symbols: SymbolFacts[] = [];
  readonly exports: ExportFacts[] = [];
  readonly starExports: number[] = [];
  readonly shapes: ShapeFacts[] = [];
  readonly functions: FunctionFacts[] = [];
  readonly annotations: [Register, TypeFacts][] = [];
  readonly imports: ImportLog = new ImportLog(this);
  readonly comments: CommentIndex;
  readonly topScope = new Scope(undefined);
  /** The object literals whose methods are definitions, with the name that they go by. */
  readonly owners = new Map<Sexp, string>();
  readonly openDocs: Doc[] = [];
  /** The CommonJS statements that only export what is defined elsewhere. */
  readonly reexports = new Set<Sexp>();
  readonly prototypes = new Map<SymbolFacts, ShapeFacts>();
  readonly assignedExports = new Set<string>();
  /** The imports and the `require` declarators that were bound before the walk. */
  readonly boundImports = new Set<Sexp>();
  componentSelf: Register | undefined = undefined;
  /** Inside `declare global` or `declare module`. */
  augmenting = false;
  /** In a `.d.ts` file or under `declare`: what is declared is defined somewhere else. */
  ambient: boolean;
  /** The symbols of `declare global`. */
  readonly sharedNames: number[] = [];
  registerCount = 0;
  typeParamsNamed = 0;
  format: FileFacts["format"] = "script";

  scope = this.topScope;
  unit = this.units[0]!;
  depth = 0;
  frame: Frame | undefined = undefined;
  /** The nearest function that is no arrow, which owns `arguments`. */
  argumentsOwner: FunctionFacts | undefined = undefined;
  receiver: Receiver = { self: UNKNOWN };
  /** Set while it matters what the code being walked does. */
  effects: EffectLog | undefined = undefined;
  /** Set while a type from a doc comment is walked, whose nodes have no place in the file. */
  docOffset: number | undefined = undefined;

  private readonly recentReads: (RecentRead | undefined)[] = [];
  private readonly lastUser = [[], [], []] as (OpenUnit | undefined)[][];
  private readonly globals = new Map<string, { unit: OpenUnit; register: Register }>();

  /** Whether a type checker may be reading the file. */
  readonly typed: boolean;
  /** Most files have no `var`, which spares a search of every function. */
  readonly mayHaveVars: boolean;

  constructor(readonly source: Source) {
    this.comments = new CommentIndex(source);
    this.mayHaveVars = /\bvar\b/.test(source.text);
    this.ambient = /\.d(\.\w+)?\.[cm]?ts$/.test(source.file);
    this.typed = !/\.[cm]?jsx?$/.test(source.file) || this.comments.casts.size > 0;
  }

  offsetOf(node: Sexp): number {
    return this.docOffset ?? node.start;
  }

  line(node: Sexp): number {
    return this.source.lineAt(this.docOffset ?? node.start);
  }

  register(): Register {
    this.recentReads.push(undefined);
    return this.registerCount++;
  }

  emit(instruction: Instruction): void {
    this.unit.code.push(instruction);
  }

  copy(target: Register, source: Register, node: Sexp): void {
    if (source !== NOTHING && target >= 0 && target !== source) this.emit([Op.Copy, target, source, this.line(node)]);
  }

  /** A register with the values of all of these. */
  join(sources: readonly Register[], node: Sexp): Register {
    const distinct = distinctValues(sources);
    if (distinct.length < 2) return distinct[0] ?? NOTHING;
    const target = this.register();
    for (const source of distinct) this.copy(target, source, node);
    return target;
  }

  /** Says that nothing is done with the value of the expression that was just walked. */
  discard(register: Register): void {
    const last = this.unit.code.at(-1);
    if ((last?.[0] === Op.Call || last?.[0] === Op.Load) && last[1] === register) last[1] = NOTHING;
  }

  function(index: number): Register {
    const target = this.register();
    this.emit([Op.Function, target, index]);
    return target;
  }

  derive(op: Op.Iterate | Op.Await | Op.Promise, source: Register, node: Sexp): Register {
    const target = this.register();
    this.emit([op, target, source, this.line(node)]);
    return target;
  }

  list(elements: readonly Register[]): Register {
    const target = this.register();
    this.emit([Op.List, target, distinctValues(elements)]);
    return target;
  }

  reveal(source: Register, reach: Reach, node: Sexp): void {
    if (source >= 0 || source === UNKNOWN) this.emit([Op.Reveal, source, reach, this.line(node)]);
  }

  /** Reading the same member again in one unit says nothing new, so it gives the same register. */
  read(object: Register, name: string, node: Sexp): Register {
    this.pendingEffects()?.read(name);
    this.imports.noteRead(object, name, node);
    const latest = object >= 0 ? this.recentReads[object] : undefined;
    let recent = latest;
    for (let i = 0; i < READS_REMEMBERED && recent?.unit === this.unit; i++, recent = recent.earlier) {
      if (recent.name === name) return recent.target;
    }
    const target = this.register();
    this.emit([Op.Read, target, object, name, this.line(node)]);
    if (object >= 0) this.recentReads[object] = { name, target, unit: this.unit, earlier: latest };
    return target;
  }

  global(name: string, node: Sexp): Register {
    const known = this.globals.get(name);
    if (known?.unit === this.unit) return known.register;
    const register = this.register();
    this.globals.set(name, { unit: this.unit, register });
    this.emit([Op.Global, register, name, this.line(node)]);
    return register;
  }

  use(op: Op.Use | Op.UseType | Op.Assign, symbol: number, node: Sexp): void {
    const users = this.lastUser[op]!;
    if (users[symbol] === this.unit) return;
    users[symbol] = this.unit;
    this.emit([op, symbol, this.line(node)]);
  }

  /** The log, while its answer is still open. */
  pendingEffects(): EffectLog | undefined {
    return this.effects?.certain === false ? this.effects : undefined;
  }

  noteEffect(): void {
    if (this.effects) this.effects.certain = true;
  }

  declare(name: string): Binding {
    let binding = this.scope.values.get(name);
    if (!binding) this.scope.values.set(name, (binding = new Binding(this.register(), this.depth)));
    return binding;
  }

  addSymbol(name: string, register: Register = this.register()): number {
    for (const users of this.lastUser) users.push(undefined);
    return this.symbols.push({ name, register }) - 1;
  }

  /** One symbol serves a name as a value and as a type, so that an export or an import carries both. */
  declareSymbol(name: string, meaning: "value" | "type" | "both"): number {
    const known = this.scope.values.get(name);
    let symbol = known && known.symbol !== NO_SYMBOL ? known.symbol : this.scope.ownType(name);
    symbol ??= this.addSymbol(name, known?.register);
    if (meaning !== "value") this.scope.declareType(name, symbol);
    if (meaning !== "type") {
      const binding = known ?? new Binding(this.symbols[symbol]!.register, this.depth);
      binding.symbol = symbol;
      this.scope.values.set(name, binding);
    }
    return symbol;
  }

  enterScope(): void {
    this.scope = new Scope(this.scope);
  }

  leaveScope(): void {
    this.scope = this.scope.parent!;
  }

  addUnit(origin: string | null, definition?: number): number {
    return this.units.push({ origin, definition, code: [], strings: [] }) - 1;
  }

  inUnit<T>(index: number, work: () => T): T {
    const outer = this.unit;
    this.unit = this.units[index]!;
    const result = work();
    this.unit = outer;
    return result;
  }
}

function distinctValues(registers: readonly Register[]): Register[] {
  const unique = registers.length > 2 || registers[0] === registers[1] ? [...new Set(registers)] : registers;
  return unique.filter((register) => register !== NOTHING);
}
