// Members that matter although no code names them: through a key that is no string, or a test of what an object has.
import { describe } from "vitest";
import { finds, js } from "./support.js";

const INPUT = "const key = process.argv[2], count = process.argv.length; void key, count;";
const RIVALS = "class A { run() {} } class B { run() {} spare() {} } new B().run();";

describe("a table with numbers for names", () => {
  for (const type of [
    "Record<number, () => void>",
    "Record<301 | 302, () => void>",
    "Partial<Record<number, () => void>>",
    "{ [code: number]: () => void }",
    "ArrayLike<() => void>",
  ]) {
    finds(
      `declared as ${type}`,
      `const table: ${type} = { 301: () => moved(), 302() {} };
       function moved() {}
       function answer(code: 301 | 302) { table[code](); }
       answer(301); export {};`,
      { unsure: "table.301 table.302 moved" },
    );
  }
  finds("that nothing uses goes whole", js("const table = { 1() {}, 2() {} };"), { sure: "table" });
  finds(
    "that is a module",
    {
      "main.cjs": "require('./steps.cjs')[process.argv.length]();",
      "steps.cjs": "module.exports = { 2() {}, spare() {} };",
    },
    { sure: "spare", unsure: "2" },
  );
  finds(
    "is reached by a negative number and a boolean too",
    js(`${INPUT} const table = { "-1"() {}, true() {}, spare() {} }; table[-count](); table[count > 1]();`),
    { sure: "table.spare" },
  );
  finds(
    "gives what it holds under such a name",
    js(`${INPUT} ${RIVALS} ({ "-1": new A(), 1: new B() })[count - 3].run();`),
    { sure: "B.spare" },
  );
  finds(
    "is what an enum is behind an index signature",
    `enum Level { Low, High }
     function nameIn(names: Record<number, string>) { return names[process.argv.length]; }
     nameIn(Level); export {};`,
    { unsure: "Level.Low Level.High" },
  );
});

describe("asking for a computed name", () => {
  const box = "class Box { size = 1; open() {} } const box = new Box();";
  for (const test of ["key in box", "Reflect.has(box, key)", "'a-b' in box"]) {
    finds(`${test} turns on every member`, js(`${INPUT} ${box} if (${test});`), { unsure: "Box.size Box.open" });
  }
  for (const test of [
    "Object.hasOwn(box, key)",
    "box.hasOwnProperty(key)",
    "box.propertyIsEnumerable(key)",
    "{}.hasOwnProperty.call(box, key)",
  ]) {
    finds(`${test} turns on the fields`, js(`${INPUT} ${box} if (${test});`), { sure: "Box.open", unsure: "Box.size" });
  }
  finds("of an enum", `${INPUT} enum Level { Low, High } if (key in Level); export {};`, {
    unsure: "Level.Low Level.High",
  });
  finds(
    "of a module",
    {
      "main.mjs": `import * as commands from "./all.mjs"; ${INPUT} if (key in commands);`,
      "all.mjs": "export function list() {}",
    },
    { unsure: "list" },
  );
  finds(
    "but a plain name is about that member alone",
    js(`${box} if ("open" in box || Object.hasOwn(box, "open") || box.hasOwnProperty("open"));`),
    { sure: "Box.size", unsure: "Box.open" },
  );
});

describe("a literal that an enum's value is compared with", () => {
  const enums = `enum State { Open = "on", Shut = "off" } enum Level { Low = 1, High = 2 }
    function show(state: State, level: Level) { TEST } show(State.Open, Level.Low); export {};`;
  for (const test of ['state === "off";', '"off" != state;', 'switch (state) { case "off": }']) {
    finds(`stands for a member in ${test}`, enums.replace("TEST", test), { sure: "Level.High", unsure: "State.Shut" });
  }
  finds("may be a number", enums.replace("TEST", "level !== 2;"), { sure: "State.Shut", unsure: "Level.High" });
  finds("is not a member by its name", enums.replace("TEST", "level === Level.Low;"), {
    sure: "State.Shut Level.High",
  });
});

describe("an enum gives keys that are strings", () => {
  const table = "const table = { 'a-b'() {} }; export {};";
  for (const [title, code] of Object.entries({
    "from another enum": "enum F { Y = 'a-b' } enum E { X = F.Y } table[E.X]();",
    "from a constant": "const NAME = 'a-b'; enum E { X = NAME } table[E.X]();",
    "behind its type": "enum F { Y = 'a-b' } enum E { X = F.Y } function go(key: E) { table[key](); } go(E.X);",
  })) {
    finds(title, `${table} ${code}`, { unsure: "table.a-b" });
  }
  finds(
    "among its values",
    "const table = { Y() {} }; enum F { Y } for (const key of Object.values(F)) table[key]?.(); export {};",
    {
      unsure: "table.Y F.Y",
    },
  );
});

describe("a value is followed", () => {
  for (const [title, code] of Object.entries({
    "through a literal's __proto__": "use({ __proto__: { held: new A() } }.held);",
    "through a name that is assigned onto an array": "const rows = []; rows.held = new A(); use(rows.held);",
    "from a literal's computed key to a plain name": "use({ [process.argv[2]]: new A() }.held);",
    "through valueOf": "use(new A().valueOf());",
    "into a set whose method is a callback":
      "const all = new Set(); [new A()].forEach(all.add, all); all.forEach(use);",
  })) {
    finds(title, js(`${RIVALS} function use(each) { each.run(); } use(new B()); ${code}`), { sure: "B.spare" });
  }
  finds(
    "out of a function that is bound to arguments",
    js("class A { run = () => {}; } const same = (value) => value; Object.keys(same.bind(null, new A())());"),
    { unsure: "A.run" },
  );
  finds(
    "out of a descriptor that Object.create is given",
    js("const size = { get() { return 1; } }; void Object.create(null, { size }).size;"),
    { unsure: "size.get" },
  );
});
