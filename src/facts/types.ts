// What one file says, as plain data. Records point at each other by index. `encoding/file.ts` lists the fields too.
import type { Template } from "../syntax/templates/template.js";
import type { Code } from "./code.js";
import type { Instruction, Register } from "./instructions.js";

export interface FileFacts {
  /**
   * A file that sets `module.exports` is `commonjs` even if it also imports. A `script` has no imports or exports, and
   * may share its top-level names with other scripts.
   */
  readonly format: "module" | "commonjs" | "script";
  readonly definitions: DefinitionFacts[];
  /** The first is the file's own top level. */
  readonly units: Unit[];
  readonly symbols: SymbolFacts[];
  /** The top-level names, as symbols. */
  readonly topLevel: number[];
  /** The symbols of `declare global`. */
  readonly globals: number[];
  readonly imports: ImportFacts[];
  readonly importUses: ImportUse[];
  readonly exports: ExportFacts[];
  /** The imports behind `export *`. */
  readonly starExports: number[];
  readonly shapes: ShapeFacts[];
  readonly functions: FunctionFacts[];
  readonly registerCount: number;
  /** The registers that have a type annotation. */
  readonly annotations: [Register, TypeFacts][];
  /** Whether the file has more than imports, re-exports and types. */
  readonly hasCode: boolean;
  /** Whether its top level has statements that may do something, besides what definitions do. */
  readonly hasStatements: boolean;
  /** Whether a type checker may be reading it. */
  readonly typed: boolean;
  /** Whether a comment has the word `archcheck-ignore`. */
  readonly hasExemptions: boolean;
  /** The markup of a component. */
  readonly template?: Template;
  /** The `this` of a component that is written as an object of options. */
  readonly componentSelf?: Register;
}

export type DefinitionKind =
  "method" | "accessor" | "property" | "function" | "class" | "variable" | "enum" | "enum_member" | "type";

export type Range = [start: number, end: number];

export interface DefinitionFacts {
  readonly name: string;
  readonly owner: string | null;
  kind: DefinitionKind;
  /** The definition that it is a member of. */
  readonly parent?: number;
  line: number;
  endLine: number;
  readonly column: number;
  /**
   * The nodes that make it up, without `export` and comments: a declaration, a declarator, a member, a property, or a
   * whole `export default …` or `a.b = …` statement. Overloads, the halves of an accessor, merged declarations, what
   * is assigned onto a function, and a local function that only this member names are ranges of their own.
   */
  readonly ranges: Range[];
  readonly unit: number;
  /** The symbol that stands for it as a value, if it has a name in some scope. */
  symbol?: number;
  /** What evaluating it does. Absent when it does nothing. */
  effects?: Effects;
  /** A `dead-code-ignore` comment or a `@public` tag stands before it. */
  ignored?: true;
  /** It is assigned where it is declared, as a parameter property is. */
  assigned?: true;
  decorators?: Reference[];
}

/** `true`: it does something. Otherwise it does so only if one of these calls, or a getter of one of these names, does. */
export type Effects = true | { readonly calls: EffectCall[]; readonly reads: string[] };

export interface EffectCall {
  /** Null for a method of a value that has no name. */
  readonly callee: Reference | null;
  method?: string;
  /** It is called on the result of other calls, of which `callee` is the first. */
  chained?: true;
  /** An argument may be a function that does something when it is called. */
  busyCallback?: true;
}

/** Code that comes alive as one: a definition's, or the top level's. */
export interface Unit {
  /** The top-level declaration that it is part of. */
  readonly origin: string | null;
  definition?: number;
  readonly code: Code;
  /** Its strings that could be a name or a path. */
  readonly strings: string[];
}

/** A unit as the walk writes it. */
export interface OpenUnit extends Omit<Unit, "code"> {
  readonly code: Instruction[];
}

/** Facts that are yet to be encoded. */
export interface OpenFacts extends Omit<FileFacts, "units"> {
  readonly units: OpenUnit[];
}

/** A name as written, `a.b.c`: a symbol of the file or the name of a global, then members. */
export type Reference = [root: number | string, ...path: string[]];

/** A name that can be resolved without inference: a top-level one, an import, a type, a namespace's member. */
export interface SymbolFacts {
  readonly name: string;
  readonly register: Register;
  /** The definitions behind it as a value and as a type. */
  value?: number;
  type?: number;
  /** `name` is an export, `*` for the namespace, or `=` for what `require` returns. */
  from?: { readonly import: number; readonly name: string };
  /** As a type: a class, enum or the declarations of an interface. */
  shapes?: number[];
  alias?: { readonly params: number[]; readonly type: TypeFacts };
  typeParam?: { constraint?: TypeFacts; fallback?: TypeFacts };
  /** The function that it always holds. */
  function?: number;
  /** Of a namespace. */
  members?: [name: string, symbol: number][];
}

export type ImportKind =
  | "import"
  | "export"
  | "require"
  | "dynamic"
  /** `import("x").T` in a type. */
  | "type"
  | "jsdoc"
  | "reference"
  /** `require.resolve`, `import.meta.resolve`. */
  | "resolve"
  | "url"
  /** `import.meta.glob`, `require.context`. */
  | "glob"
  /** A specifier that is only partly written out. It is no dependency, but may load what its glob matches. */
  | "pattern";

export interface ImportFacts {
  readonly specifier: string;
  /** For `glob` and `pattern`. */
  readonly globs?: string[];
  readonly kind: ImportKind;
  readonly typeOnly: boolean;
  readonly line: number;
  readonly column: number;
}

/** The first use of one imported name by one top-level declaration. */
export interface ImportUse {
  readonly import: number;
  /** Null for the module as a whole. */
  readonly name: string | null;
  /** The member of it that is read. */
  readonly member?: string;
  readonly typeOnly: boolean;
  readonly origin: string | null;
  readonly line: number;
  readonly column: number;
}

export interface ExportFacts {
  /** `=` for `module.exports = …` and `export = …`. */
  readonly name: string;
  readonly symbol: number;
  readonly line: number;
}

/** Something that has members. */
export interface ShapeFacts {
  readonly kind: "class" | "object" | "interface" | "enum";
  name: string | null;
  readonly line: number;
  definition?: number;
  readonly members: MemberFacts[];
  typeParams?: number[];
  /** What it extends, where that is written as a name. */
  extends?: TypeFacts[];
  implements?: TypeFacts[];
  /** The value that a class extends. */
  base?: Register;
  constructors?: number[];
  /** The names that a class assigns through `this`, which JavaScript need not declare. */
  assigns?: string[];
  /** Other objects are spread into it. */
  spreads?: true;
  /** A framework puts its members on an instance, as it does with the `methods` of a Vue component. */
  merged?: true;
  /** It has members with private names, which are symbols and not listed here. */
  hasPrivateNames?: true;
  /** The call and construct signatures of a type. */
  signatures?: number[];
  /** The type of its index signature. */
  index?: TypeFacts;
  /** Of a `Record`: the type of its keys, unless that is a plain string or number. */
  keys?: TypeFacts;
  /** The registers of `this`, in its members and its static members. */
  self?: Register;
  staticSelf?: Register;
  decorators?: Reference[];
  /** What a class decorator says of the class's template: inline text, or the path of a file. */
  templates?: {
    readonly text: string;
    readonly form: "inline" | "url" | "binding" | "computed";
    readonly line: number;
  }[];
}

export interface MemberFacts {
  /** A private name keeps its `#`; a well-known symbol is `@@iterator`; any other computed key is `[]`. */
  readonly name: string;
  readonly form: "method" | "field" | "accessor";
  /** The value that it starts with. */
  register: Register;
  definition?: number;
  type?: TypeFacts;
  /** A method's signatures and body, or the getter. */
  functions?: number[];
  /** Where a setter takes its value. */
  setter?: Register;
  /** A field that starts as a function. */
  holdsFunction?: true;
  static?: true;
  access?: "private" | "protected";
  optional?: true;
  abstract?: true;
  override?: true;
  decorators?: Reference[];
}

export interface FunctionFacts {
  readonly line: number;
  readonly params: ParamFacts[];
  /** What a call gives: for an async function, the promise. */
  readonly result: Register;
  returns?: TypeFacts;
  typeParams?: number[];
  /** The register of its own `this`, if it has a use for one. */
  self?: Register;
  /** Takes every argument, for `arguments`. */
  everyArgument?: Register;
  /** It hands back an argument (-1: `this`), an element (`[]`) or a member of it. Each call gets its own back. */
  echoes?: [param: number, member?: string][];
  /** It has a `return` with a value. Known only for constructors. */
  returnsValue?: true;
  /** It has no body: an overload, or a function type. */
  signature?: true;
  /** What calling it does. Known only for what top-level names hold, and for getters. */
  effects?: Effects | false;
}

export interface ParamFacts {
  /** Of a rest parameter, this takes each argument. */
  readonly register: Register;
  type?: TypeFacts;
  rest?: true;
  optional?: true;
}

export type TypeFacts =
  | [kind: "any" | "primitive" | "number" | "nothing"]
  | [kind: "ref", name: Reference, args: TypeFacts[]]
  | [kind: "union" | "intersection" | "tuple", parts: TypeFacts[]]
  | [kind: "list" | "element" | "keyof", of: TypeFacts]
  /** Each value of the type serves as a key, as in a mapped type. */
  | [kind: "keys", of: TypeFacts]
  | [kind: "fits", type: TypeFacts, shape: TypeFacts]
  /** `isGeneric`: it names a type parameter, and so differs from one instance to the next. */
  | [kind: "shape" | "function", index: number, isGeneric?: boolean]
  | [kind: "typeof", register: Register]
  | [kind: "member", of: TypeFacts, name: string]
  /** One that is not worked out (mapped, conditional), with the types that it is made from. */
  | [kind: "opaque", parts: TypeFacts[]];
