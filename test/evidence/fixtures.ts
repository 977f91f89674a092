import { execFileSync } from "node:child_process";
import path from "node:path";

export const PACKAGES = path.join(import.meta.dirname, "../../node_modules");

/** Without what vitest has put there for its own processes. */
export const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(VITEST|NODE_)/.test(name)));

export function node(args, cwd, more = {}) {
  execFileSync(process.execPath, args, { cwd, env: { ...env, ...more }, stdio: "pipe" });
}

export function compile(folder, target = "es2022") {
  const options = `--sourceMap --outDir dist --module commonjs --noCheck --lib es5 --target ${target} src/main.ts`;
  node([`${PACKAGES}/typescript/lib/tsc.js`, ...options.split(" ")], folder);
}

export const lines = (...entries) => entries.map((entry) => `${entry}\n`).join("");

export const SHOP = {
  "package.json": '{ "name": "shop", "private": true }',
  "src/cart.ts": `export function unusedFirst(): void {}
interface Item {
  price: number;
}
export enum Size { Small }
export class Cart {
  constructor(private items: Item[]) {}
  get total(): number {
    return this.#sum();
  }
  #sum(): number {
    return this.items.reduce((sum, item) => sum + item.price, 0);
  }
  async save(): Promise<void> {}
  onClick = (): void => {};
  onHover = (): void => {};
  static get(): void {}
}
export class Order {
  save(): void {}
}
export const format = (n: number): string => "€" + n, parse = (text: string): number => Number(text);
export const actions = {
  open() {},
  close: () => {},
};
export function checkout(): void {}
`,
  "src/main.ts": `import { actions, Cart, checkout, format } from "./cart";
const cart = new Cart([{ price: 2 }]);
format(cart.total);
void cart.save();
cart.onClick();
(actions as any)["op" + "en"]();
checkout();
`,
};

export const SHOP_RAN = lines(
  ...["Cart", "Cart.#sum", "Cart.onClick", "Cart.save", "Cart.total", "actions.open", "checkout", "format"].map(
    (name) => `src/cart.ts:${name}`,
  ),
);
