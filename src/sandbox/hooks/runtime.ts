/** The name by which instrumented code reaches what is below. */
export const RUNTIME = "__hooks";

/** The global under which the host hands over its function. It is gone before any script runs. */
export const ASK = "__ask";

/** Runs inside the sandbox. A `site` is `[name, file, line]`. */
export const RUNTIME_CODE = `const ${RUNTIME} = ((global, ask) => {
  delete global.${ASK};
  const { apply, construct } = Reflect;
  const plain = (value) =>
    value === null || /string|number|boolean|undefined/.test(typeof value) ? value : { type: typeof value };
  const decide = (kind, [name, file, line], values) => ask({ kind, name, values: values.map(plain), file, line });
  const locate = (root, keys) => [keys.slice(0, -1).reduce((object, key) => object[key], root), keys.at(-1)];

  const callee = (self, original, site) =>
    original == null
      ? original
      : function (...args) {
          const redirected = decide("call", site, args);
          const [holder, key] = redirected ? locate(global, redirected.split(".")) : [self];
          const target = redirected ? holder[key] : original;
          if (typeof target !== "function") throw new TypeError((redirected ?? site[0]) + " is not a function");
          return new.target ? construct(target, args) : apply(target, holder, args);
        };

  // Stands for a global, or a member of one, wherever it is read, assigned or deleted.
  const reference = (site, keys, getRoot, setRoot) => {
    const find = (kind, values) => {
      const redirected = decide(kind, site, values);
      if (redirected) return locate(global, redirected.split("."));
      return keys.length > 0 ? locate(getRoot(), keys) : [undefined, undefined];
    };
    const valueAt = (holder, key) => (key === undefined ? getRoot() : holder[key]);
    return {
      get value() {
        return valueAt(...find("read", []));
      },
      set value(value) {
        const [holder, key] = find("write", [value]);
        key === undefined ? setRoot(value) : (holder[key] = value);
      },
      get callee() {
        const [holder, key] = find("read", []);
        return callee(holder, valueAt(holder, key), site);
      },
      remove() {
        const [holder = global, key = site[0]] = find("write", []);
        return delete holder[key];
      },
    };
  };
  return { callee, reference, held: undefined };
})(globalThis, ${ASK});`;
