// Writes src/dead/outside/platform.json: the members of the classes and interfaces of the language, the DOM and Node
// that projects extend or implement, as the installed TypeScript and @types/node declare them.
import { writeFileSync } from "node:fs";
import ts from "typescript";

const GLOBALS = `
  Object Function Error AggregateError EvalError RangeError ReferenceError SyntaxError TypeError URIError DOMException
  Array ReadonlyArray ArrayLike Uint8Array DataView Map ReadonlyMap Set ReadonlySet WeakMap WeakSet WeakRef Date RegExp
  String Number Promise PromiseLike ProxyHandler Iterable Iterator IterableIterator Generator AsyncIterable
  AsyncIterator AsyncIterableIterator AsyncGenerator Disposable AsyncDisposable
  EventTarget EventListenerObject Event CustomEvent ErrorEvent MessageEvent UIEvent MouseEvent KeyboardEvent
  AbortController Blob File FormData Headers Request Response URL URLSearchParams WebSocket Worker XMLHttpRequest
  ReadableStream WritableStream TransformStream UnderlyingSource UnderlyingSink Transformer
  IntersectionObserver MutationObserver ResizeObserver AudioWorkletNode Node Element HTMLElement HTMLAnchorElement
  HTMLButtonElement HTMLCanvasElement HTMLDetailsElement HTMLDialogElement HTMLDivElement HTMLFormElement
  HTMLImageElement HTMLInputElement HTMLLIElement HTMLParagraphElement HTMLSelectElement HTMLSpanElement
  HTMLTableElement HTMLTemplateElement HTMLTextAreaElement HTMLUListElement HTMLVideoElement`;
const NODE = `
  events:EventEmitter stream:Stream stream:Readable stream:Writable stream:Duplex stream:Transform stream:PassThrough
  net:Socket net:Server tls:TLSSocket http:Agent http:Server http:IncomingMessage http:ServerResponse
  http:ClientRequest https:Agent https:Server fs:ReadStream fs:WriteStream async_hooks:AsyncResource
  async_hooks:AsyncLocalStorage worker_threads:Worker child_process:ChildProcess url:URL url:URLSearchParams`;

const names = `${GLOBALS} ${NODE}`.trim().split(/\s+/);
const probe = names.map((name, index) => {
  const [module, exported] = name.split(":");
  return exported ? `import { ${exported} as T${index} } from "${module}";` : `export { ${name} };`;
});
const options = {
  lib: ["lib.esnext.d.ts", "lib.dom.d.ts", "lib.dom.iterable.d.ts"],
  types: ["node"],
  module: ts.ModuleKind.CommonJS,
};
const host = ts.createCompilerHost(options);
const { readFile } = host;
host.readFile = (file) => (file === "probe.ts" ? probe.join("\n") : readFile(file));
const program = ts.createProgram(["probe.ts"], options, host);
const checker = program.getTypeChecker();

function membersOf(statement) {
  const [specifier] = (statement.exportClause ?? statement.importClause.namedBindings).elements;
  const symbol = checker.getAliasedSymbol(checker.getSymbolAtLocation(specifier.name));
  const types = [checker.getDeclaredTypeOfSymbol(symbol), checker.getTypeOfSymbol(symbol)];
  const members = types
    .flatMap((type) => type.getProperties())
    .map(({ name }) => name.replace(/^__@(\w+)@\d+$/, "@@$1"));
  return new Set(members.filter((name) => name !== "prototype"));
}

// Each row starts with the largest earlier row that it includes, as `+Name`.
const sets = new Map();
const rows = {};
program.getSourceFile("probe.ts").statements.forEach((statement, index) => {
  const members = membersOf(statement);
  const included = [...sets].filter(([, set]) => set.size > 3 && [...set].every((name) => members.has(name)));
  const [base, inherited] = included.sort((a, b) => b[1].size - a[1].size)[0] ?? [];
  const own = [...members].filter((name) => !inherited?.has(name)).sort();
  rows[names[index]] = [...(base ? [`+${base}`] : []), ...own].join(" ");
  sets.set(names[index], members);
});
writeFileSync("src/dead/outside/platform.json", `${JSON.stringify(rows, null, 2)}\n`);
