// Named sets of privileges. `node:x` is one of Node's modules, `X()` a call of X, and `!` takes a member out.

const FS_WRITERS =
  "appendFile chmod chown copyFile cp fchmod fchown fdatasync fsync ftruncate futimes lchmod lchown \
link lutimes mkdir mkdtemp rename rm rmdir symlink truncate unlink utimes write writeFile writev";

const PROFILE_TEXTS = {
  network: `fetch XMLHttpRequest WebSocket WebSocketStream WebTransport EventSource RTCPeerConnection importScripts
    navigator.sendBeacon node:http node:https node:http2 node:net node:tls node:dgram node:dns node:quic
    Deno.connect Deno.connectTls Deno.listen Deno.listenTls Deno.serve Bun.connect Bun.listen Bun.serve`,

  filesystem: `node:fs node:sqlite showOpenFilePicker showSaveFilePicker showDirectoryPicker
    navigator.storage.getDirectory Deno.open Deno.readFile Deno.readTextFile Deno.readDir Deno.stat Deno.writeFile
    Deno.writeTextFile Deno.mkdir Deno.remove Deno.rename Bun.file Bun.write`,

  filesystem_write: `${FS_WRITERS.replace(/\w+/g, "node:fs.$& node:fs.$&Sync node:fs.promises.$&")}
    node:fs.createWriteStream node:fs.WriteStream showSaveFilePicker Deno.writeFile Deno.writeTextFile Deno.mkdir
    Deno.remove Deno.rename Bun.write`,

  process: `process node:child_process node:cluster node:worker_threads node:os Deno.env Deno.exit Deno.Command
    Bun.env Bun.spawn Bun.spawnSync Bun.$`,

  eval: `eval Function() node:vm node:repl node:inspector WebAssembly.compile WebAssembly.compileStreaming
    WebAssembly.instantiate WebAssembly.instantiateStreaming WebAssembly.Module()`,

  dom: `window document navigator location history screen localStorage sessionStorage indexedDB customElements alert
    confirm prompt getComputedStyle getSelection matchMedia requestAnimationFrame cancelAnimationFrame innerWidth
    innerHeight devicePixelRatio scrollX scrollY scrollTo scrollBy addEventListener removeEventListener dispatchEvent
    Window Document DocumentFragment Node NodeList Element Text Range ShadowRoot Image Audio DOMParser XMLSerializer
    MutationObserver ResizeObserver IntersectionObserver MouseEvent KeyboardEvent PointerEvent TouchEvent FocusEvent
    InputEvent WheelEvent DragEvent HTML* SVG* CSS*`,

  clock: `Date.now Date() performance Temporal.Now setTimeout setInterval requestAnimationFrame requestIdleCallback
    AbortSignal.timeout process.hrtime process.uptime node:timers node:perf_hooks node:os.uptime`,

  random: `Math.random crypto.getRandomValues crypto.randomUUID crypto.subtle.generateKey node:crypto.random*
    node:crypto.generate* node:crypto.getRandomValues node:crypto.subtle.generateKey`,

  pure: `Object Array String Number Boolean BigInt Symbol RegExp JSON Math !Math.random Date !Date.now !Date() Map Set
    WeakMap WeakSet Promise Proxy Reflect Iterator Function !Function() ArrayBuffer DataView Int8Array Int16Array
    Int32Array Uint8Array Uint8ClampedArray Uint16Array Uint32Array Float16Array Float32Array Float64Array
    BigInt64Array BigUint64Array Error AggregateError EvalError RangeError ReferenceError SuppressedError SyntaxError
    TypeError URIError DisposableStack AsyncDisposableStack Temporal !Temporal.Now isFinite isNaN parseFloat parseInt
    decodeURI decodeURIComponent encodeURI encodeURIComponent escape unescape`,
};

export const PROFILES: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries(PROFILE_TEXTS).map(([name, text]) => [name, text.split(/\s+/)]),
);
