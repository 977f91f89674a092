// The ways in which a value travels, and in which a method of it is called at the end.
// A route takes the code `x` of a value, its type `T` and the method `m`, and gives new code, perhaps with a new type.

const ROUTES = [
  ({ x }) => x,
  ({ x }) => `[${x}][0]`,
  ({ x }) => `[${x}].map((each) => each).filter(Boolean).pop()«!»`,
  ({ x }) => `[${x}].find(() => true)«!»`,
  ({ x }) => `[[${x}]].flat().slice().sort().at(0)«!»`,
  ({ x }) => `[${x}].reduce((kept) => kept)`,
  ({ x }) => `[1].flatMap(() => [${x}])[0]`,
  ({ x, T }) => `([]« as ${T}[]»).concat([${x}])[0]`,
  ({ x }) => `Array.from([1], () => ${x})[0]`,
  ({ x }) => `new Map([["k", ${x}]]).get("k")«!»`,
  ({ x, T }) => `[...new Map«<number, ${T}>»().set(1, ${x})][0][1]`,
  ({ x }) => `[...new Set([${x}]).values()][0]`,
  ({ x }) => `new WeakRef(${x}).deref()«!»`,
  ({ x }) => `({ inner: { item: ${x} } }).inner.item`,
  ({ x }) => `({ ...{ item: ${x} } }).item`,
  ({ x }) => `({ get item() { return ${x}; } }).item`,
  ({ x }) => `Object.values({ item: ${x} })[0]`,
  ({ x }) => `Object.entries({ item: ${x} })[0][1]`,
  ({ x }) => `Object.fromEntries([["item", ${x}]]).item`,
  ({ x }) => `Object.assign({}, { item: ${x} }).item`,
  ({ x }) => `Object.freeze({ item: ${x} })["item"]`,
  ({ x }) => `(({ item: [first] }) => first)({ item: [${x}] })`,
  ({ x }) => `(({ skip, ...rest }) => skip ? rest.item : rest.item)({ skip: 1, item: ${x} })`,
  ({ x }) => `((item = ${x}) => item)()`,
  ({ x }) => `(() => () => ${x})()()`,
  ({ x, T }) => `((...all«: ${T}[]») => all[0])(...[${x}])`,
  ({ x, T }) => `(function (_«: ${T}»)«: ${T}» { return arguments[0]; })(${x})`,
  ({ x, T }) => `(function («this: ${T}») { return this; }).call(${x})`,
  ({ x, T }) => `((item«: ${T}») => item).bind(null, ${x})()`,
  ({ x, T }) => `((item«: ${T}») => item).apply(null, [${x}])`,
  ({ x, T }) => `((_«: unknown», item«: ${T}») => item)\`\${${x}}\``,
  ({ x, T }) => `(() => { try { throw ${x}; } catch (thrown) { return thrown« as ${T}»; } })()`,
  ({ x, T }) => `[...(function* (item«: ${T}») { yield* [item]; })(${x})][0]`,
  ({ x, T }) => `(() => { let item«: ${T} | undefined»; item ??= ${x}; return item; })()`,
  ({ x, T }) => `(() => { const all«: ${T}[]» = []; const alias = all; alias.push(${x}); return all[0]; })()`,
  ({ x, T }) => `(() => { const by«: Record<string, ${T}>» = {}; by["k" + 1] = ${x}; return by.k1; })()`,
  ({ x, w }) => `${w.shared("same", (name) => `function ${name}«<V>»(value«: V») {\n  return value;\n}`)}(${x})`,
  ({ x, w }) => `${w.shared("call", (name) => `const ${name} = «<V,>»(make«: () => V») => make();`)}(() => ${x})`,
  ({ x, w, T }) =>
    `${w.declare("pass", (name) => `function ${name}(item«: ${T}»)«: ${T}» {\n  return item;\n}`)}(${x})`,
  ({ x, w }) => `new ${box(w)}(${x}).${w.pick(["item", "unwrap()", "content", "self().item"])}`,
  ({ x, w, T }) => `${holder(w, T)}.keep(${x}).kept«!»`,
  ({ x, w, T }) => {
    const store = w.declare("store", (name) => `const ${name} = new Map«<string, ${T}>»();`);
    return `(${store}.set("k", ${x}), ${store}.get("k")«!»)`;
  },
  ({ x, w, T, m }) => {
    const other = w.pick(w.kinds.filter(({ methods }) => methods.includes(m)));
    if (!other) return x;
    return [`(Math.PI ${w.pick([">", "<"])} 3 ? ${x} : ${other.make})`, `(${T} | ${other.type})`];
  },
  ({ x, w, m }) => {
    const type = w.declareType("Able", (name) => `interface ${name} {\n  ${m}(): void;\n}`);
    return [`((item«: ${type}») => item)(${x})`, type];
  },
  ({ x, m }) => [`((item«: { ${m}: () => void }») => item)(${x})`, `{ ${m}: () => void }`],
  ({ x, T, m }) => [`((item«: Pick<${T}, "${m}">») => item)(${x})`, `Pick<${T}, "${m}">`],
  ({ x, T }) => `(${x}« as unknown as ${T}»)`,
  ({ x }) => [`(${x}« as any»)`, "any"],
  // A class is a type like any other: one with the same members will do for it.
  ({ x, w, m }) => {
    const type = w.declare("Like", (name) => `class ${name} {\n  ${m}() {\n    ${w.trace()}\n  }\n}`);
    return [`((item«: ${type}») => item)(${x})`, type];
  },
];

function box(w) {
  return w.shared(
    "Box",
    (name) => `class ${name}«<V>» {
  item«: V»;
  constructor(item«: V») {
    this.item = item;
  }
  unwrap() {
    return this.item;
  }
  get content() {
    return this.item;
  }
  self() {
    return this;
  }
}`,
  );
}

function holder(w, T) {
  const code = (name) => `const ${name} = {
  kept: null« as ${T} | null»,
  keep(item«: ${T}») {
    this.kept = item;
    return this;
  },
};`;
  return w.declare("holder", code);
}

function emitter(w) {
  const code = (name) => `class ${name}«<V>» {
  #listeners«: ((value: V) => void)[]» = [];
  on(listener«: (value: V) => void») {
    this.#listeners.push(listener);
    return this;
  }
  emit(value«: V») {
    for (const listener of this.#listeners) listener(value);
  }
}`;
  return w.shared("Emitter", code);
}

const CALLS = [
  ({ x, m }) => `(${x}).${m}();`,
  ({ x, m }) => `(${x})?.${m}?.();`,
  ({ x, m }) => `(${x})["${m}"]();`,
  ({ x, m }) => `{ const key = "${m}"; (${x})[key](); }`,
  ({ x, m }) => `(${x}« as any»)["${m.slice(0, 2)}" + "${m.slice(2)}"]();`,
  ({ x, m }) => `(${x}« as any»)[\`${m.slice(0, 2)}\${"${m.slice(2).toUpperCase()}".toLowerCase()}\`]();`,
  ({ x, m }) => `{ const it = ${x}; const { ${m}: method } = it; method.call(it); }`,
  ({ x, m }) => `{ const it = ${x}; [1].forEach(it.${m}.bind(it)); }`,
  ({ x, m }) => `{ const it«: any» = ${x}; Reflect.get(it, "${m.toUpperCase()}".toLowerCase()).call(it); }`,
  ({ x, m }) => `{ const it«: any» = ${x}; if ("${m}" in it) console.log("has ${m}"); }`,
  ({ x, m }) => `{ const it«: any» = ${x}; for (const key in it) if (key.endsWith("${m.slice(1)}")) it[key](); }`,
  ({ x, m }) => `[${x}].forEach((each) => each.${m}());`,
  ({ x, m }) => `for (const each of [${x}]) each.${m}();`,
  ({ x, m }) => `for (const [, each] of new Map([[1, ${x}]])) each.${m}();`,
  ({ x, m }) => `Promise.resolve(${x}).then((each) => each.${m}());`,
  ({ x, m, T }) => `new Promise«<${T}>»((resolve) => resolve(${x})).then((each) => each.${m}());`,
  ({ x, m }) => `(async () => { const [each] = await Promise.all([${x}]); each.${m}(); })();`,
  ({ x, m, T, w }) => `new ${emitter(w)}«<${T}>»().on((each) => each.${m}()).emit(${x});`,
  ({ x, m, w }) => {
    const code = (name) => `function ${name}«<V extends { ${m}(): void }>»(item«: V») {\n  item.${m}();\n}`;
    return `${w.shared(`${m}It`, code)}(${x});`;
  },
  ({ x }) => `console.log(JSON.stringify(${x}), \`\${${x}}\`);`,
  ({ x }) => `console.log(Object.keys({ ...${x} }).join());`,
];

/** A statement that calls one of the `allowed` methods of something; empty if nothing has one. */
export function makeUse(w, allowed, self) {
  const candidates = [...(self ? [self, self] : []), ...w.kinds.toReversed()];
  const kind = w.pick(candidates.filter(({ methods }) => methods.some((name) => allowed.includes(name))));
  if (!kind) return "";
  const m = w.pick(kind.methods.filter((name) => allowed.includes(name)));
  if (kind === self)
    return w.pick([`this.${m}();`, `[this].forEach((each) => each.${m}());`, `{ const me = this; me.${m}(); }`]);
  let [x, T] = [kind.make, kind.type];
  for (let count = w.below(4); count > 0; count--) [x, T = T] = [w.pick(ROUTES)({ x, T, m, w })].flat();
  return w.pick(CALLS)({ x, T, m, w });
}
