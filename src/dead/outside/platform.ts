// The members of the platform's own classes. platform.json is written by scripts/platform-members.js.
import DECLARED from "./platform.json" with { type: "json" };

const ROWS: ReadonlyMap<string, string> = new Map(Object.entries(DECLARED));

/** What the platform calls or reads on a subclass though no declaration says so, by a member that tells the family. */
const UNDECLARED: Readonly<Record<string, string>> = {
  attachShadow: `connectedCallback disconnectedCallback connectedMoveCallback adoptedCallback attributeChangedCallback
    observedAttributes disabledFeatures formAssociated formAssociatedCallback formDisabledCallback formResetCallback
    formStateRestoreCallback`,
  setMaxListeners: "_events _eventsCount _maxListeners domain",
  pipe: "_construct _destroy _final _flush _read _transform _write _writev _readableState _writableState",
  maxSockets:
    "addRequest createConnection createSocket defaultPort getName keepAlive keepSocketAlive options protocol removeSocket reuseSocket",
  writeHead: "_implicitHeader _send _storeHeader _writeRaw",
  captureStackTrace: "code errors",
};

/** Where a module is itself a class. */
const MODULE_CLASSES: Readonly<Record<string, string>> = { events: "EventEmitter", stream: "Stream" };

export function globalMembers(name: string): ReadonlySet<string> | undefined {
  const global = name.replace(/^(?:globalThis|window|self)\./, "");
  return membersOf(global === "NodeJS.EventEmitter" ? "events:EventEmitter" : global);
}

/** `module` is without `node:`; `path` is empty for the module itself. */
export function nodeMembers(module: string, path: readonly string[]): ReadonlySet<string> | undefined {
  return membersOf(`${module}:${path.at(-1) ?? MODULE_CLASSES[module]}`);
}

function membersOf(key: string): ReadonlySet<string> | undefined {
  if (!ROWS.has(key)) return undefined;
  const declared = declaredBy(key);
  const undeclared = Object.entries(UNDECLARED).filter(([sign]) => declared.includes(sign));
  return new Set([...declared, ...undeclared.flatMap(([, names]) => names.split(/\s+/))]);
}

function declaredBy(key: string): string[] {
  return ROWS.get(key)!
    .split(" ")
    .flatMap((word) => (word.startsWith("+") ? declaredBy(word.slice(1)) : word));
}
