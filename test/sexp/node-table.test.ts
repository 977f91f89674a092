import { DEPRECATED_KEYS, NODE_FIELDS } from "@babel/types";
import { format } from "prettier";
import { expect, test } from "vitest";
import { layoutOf } from "../../src/syntax/layout.js";
import { NODE_GROUPS, NODE_TABLE, WRAPPERS } from "../../src/syntax/node-table.js";

const layouts = Object.keys(NODE_TABLE).map(layoutOf);

/** The parser makes these only with options or proposals that are not switched on. */
const NEVER_PARSED = `ArgumentPlaceholder BindExpression DecimalLiteral DoExpression File Import ModuleExpression Noop
  ParenthesizedExpression PipelineBareFunction PipelinePrimaryTopicReference PipelineTopicExpression Placeholder
  RecordExpression TSEnumBody TopicReference TupleExpression V8IntrinsicIdentifier VoidPattern`.split(/\s+/);

/** Each follows from other fields, or is never set by the parser. */
const LEFT_OUT = `ArrowFunctionExpression.expression CallExpression.optional ClassDeclaration.mixins
  ClassExpression.mixins ClassMethod.access ClassPrivateMethod.access DeclareExportAllDeclaration.assertions
  DeclareExportDeclaration.assertions DeclareModule.kind DeclareOpaqueType.impltype ExportAllDeclaration.assertions
  ExportDefaultDeclaration.exportKind ExportNamedDeclaration.assertions ImportDeclaration.assertions
  ImportDeclaration.module JSXElement.selfClosing JSXText.value MemberExpression.optional Program.sourceType
  TSDeclareMethod.access TSEnumDeclaration.body TSEnumDeclaration.initializer TSPropertySignature.kind
  TemplateElement.tail UnaryExpression.prefix`.split(/\s+/);

test("the table has a row for each of Babel's node types, and no other", () => {
  const types = Object.keys(NODE_FIELDS).filter((type) => !(type in DEPRECATED_KEYS));
  types.push("BigIntLiteralTypeAnnotation"); // The parser makes it, but it has no definition.
  expect([...Object.keys(NODE_TABLE), ...Object.keys(WRAPPERS), ...NEVER_PARSED].sort()).toEqual(types.sort());
});

test("each row has all the fields of its type", () => {
  const missing = layouts.flatMap(({ babelType, parts }) =>
    Object.keys(NODE_FIELDS[babelType] ?? {})
      .filter((field) => !parts.some((part) => part.field.split(".")[0] === field))
      .map((field) => `${babelType}.${field}`),
  );
  expect(missing.sort()).toEqual(LEFT_OUT);
});

test("each row has a type of its own, and its fixed parts, list and tags in that order", () => {
  expect(new Set(layouts.map(({ type }) => type)).size).toBe(layouts.length);
  const order = ({ parts }) => parts.map(({ form }) => form[0]).join("");
  expect(layouts.filter((layout) => !/^f*l*t*$/.test(order(layout)))).toEqual([]);
});

const TITLES = { JSX: "JSX", TYPESCRIPT: "TypeScript" };
const INTRODUCTION = `# Node types

Every type of node that [the tree](sexp.md) has. A node's body holds its parts in the order given here, then its tags.

- A part that is absent is \`null\`. \`...name\` is any number of nodes. \`(name ...)\` is one node that holds a list.
- A tag stands only where it applies: \`(:async)\`, \`(:kind get)\`, \`(:type (ts-string))\`. \`(:name ...)\` holds a list.
  \`:kind\` is left out for the usual kind, which is given in brackets.

This page is generated from \`src/syntax/node-table.ts\` by \`npx vitest run test/sexp/node-table -u\`.
`;

function rowOf({ type, babelType, parts }) {
  const code = (text) => `\`${text}\``;
  const written = ({ form, name, usual }) =>
    ({
      fixed: code(name.replace(/^\w+\./, "")),
      "fixed-list": code(`(${name} ...)`),
      list: code(`...${name}`),
      tag: code(name) + (usual ? ` (${usual})` : ""),
      "tag-list": code(`(${name} ...)`),
    })[form];
  const cell = (isTag) =>
    parts
      .filter(({ form }) => form.startsWith("tag") === isTag)
      .map(written)
      .join(" ");
  return `| ${code(type)} | ${cell(false)} | ${cell(true)} | ${babelType} |`;
}

test("docs/node-types.md is current", async () => {
  const sections = Object.entries(NODE_GROUPS).map(([name, rows]) => {
    const title = TITLES[name] ?? name[0] + name.slice(1).toLowerCase();
    const lines = Object.keys(rows).map(layoutOf).map(rowOf);
    return `## ${title}\n\n| type | parts | tags | in Babel |\n|-|-|-|-|\n${lines.join("\n")}\n`;
  });
  const page = await format([INTRODUCTION, ...sections].join("\n"), { parser: "markdown", printWidth: 120 });
  await expect(page).toMatchFileSnapshot("../../docs/node-types.md");
});
