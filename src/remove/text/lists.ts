// Takes elements out of the lists that code is made of, and mends the separators.
import { nameOf, type Node, type Span, type Tree } from "../source/tree.js";
import { endWithComments, startWithComments } from "./comments.js";
import type { Edits } from "./edits.js";
import { blanksAfter, endsLine, lineBreaksIn, spaceAfter, startsLine } from "./lines.js";

/** Neighbours that all go, with the elements that stay on either side. */
interface Run {
  readonly nodes: readonly Node[];
  readonly previous: Node | undefined;
  readonly next: Node | undefined;
}

/** What would go on with the statement or the field before it, were there no semicolon. */
const CONTINUATION = /^([([`+\-/*<]|in\b|instanceof\b)/;
const ENDS_IN_BLOCK =
  /^((Function|Class|TSInterface|TSEnum|TSModule)Declaration|Class\w*Method|StaticBlock|(Block|Try|Switch)Statement)$/;

/** Statements, and the members of a class. */
export function cutStatements(edits: Edits, list: readonly Node[], isCut: (node: Node) => boolean): void {
  const { tree } = edits;
  for (const { nodes, previous, next } of runsOf(list, isCut)) {
    for (const node of nodes) cutWithComments(edits, node, endOfStatement(tree, node));
    if (!previous || !next || !needsSemicolon(tree, previous)) continue;
    const last = nodes.at(-1)!;
    const isGuarded = endOfStatement(tree, last) < last.end!;
    const isModifier = "key" in previous && /^(get|set|static)$/.test(tree.textOf(previous));
    if (isModifier) edits.insert(previous.end!, ";");
    else if (!isGuarded && CONTINUATION.test(tree.textOf(next))) edits.insert(next.start!, ";");
  }
}

/** Elements with commas between them. */
export function cutElements(edits: Edits, list: readonly Node[], isCut: (node: Node) => boolean): void {
  const { tree } = edits;
  for (const run of runsOf(list, isCut)) {
    const { nodes, previous, next } = run;
    const comma = previous && commaAfter(tree, previous);
    const isCommaFirst = comma !== undefined && startsLine(tree.text, comma);
    if (isCommaFirst) cutWithCommasBefore(edits, run);
    else if (!previous && next && nodes[0]!.type === "VariableDeclarator") cutFirstDeclarators(edits, nodes, next);
    else if (comma !== undefined && commaAfter(tree, nodes.at(-1)!) === undefined) cutTail(edits, nodes, comma);
    else for (const node of nodes) cutWithCommaAfter(edits, node);
  }
}

function runsOf(list: readonly Node[], isCut: (node: Node) => boolean): Run[] {
  const runs: Run[] = [];
  for (let start = 0; start < list.length; start++) {
    let end = start;
    while (end < list.length && isCut(list[end]!)) end++;
    if (end > start) runs.push({ nodes: list.slice(start, end), previous: list[start - 1], next: list[end] });
    start = end;
  }
  return runs;
}

function cutWithCommaAfter(edits: Edits, node: Node): void {
  const comma = commaAfter(edits.tree, node);
  cutWithComments(edits, node, comma === undefined ? node.end! : comma + 1);
}

function cutWithCommasBefore(edits: Edits, { nodes, previous }: Run): void {
  const { tree } = edits;
  nodes.forEach((node, index) => {
    const comma = commaAfter(tree, nodes[index - 1] ?? previous!)!;
    const end = node.end!;
    const closer = blanksAfter(tree.text, end);
    if (tree.text[closer] === ";") edits.insert(previous!.end!, ";");
    edits.cut(comma, endWithComments(tree, tree.text[closer] === ";" ? closer + 1 : end));
  });
}

/** The first one that stays moves up behind the keyword, and the statement's comment stays with it. */
function cutFirstDeclarators(edits: Edits, nodes: readonly Node[], next: Node): void {
  const { tree } = edits;
  const [first, last] = [nodes[0]!, nodes.at(-1)!];
  if (startsLine(tree.text, first.start!)) return nodes.forEach((node) => cutWithCommaAfter(edits, node));
  const afterComma = commaAfter(tree, last)! + 1;
  const end = Math.min(next.start!, spaceAfter(tree.text, endWithComments(tree, afterComma)));
  edits.replace(first.start!, end, "");
}

/** The list has no comma at its end, and must not get one. */
function cutTail(edits: Edits, nodes: readonly Node[], comma: number): void {
  const { tree } = edits;
  const last = nodes.at(-1)!;
  const end = last.end!;
  const start = spanWithComments(tree, nodes[0]!, nodes[0]!.end!).start;
  const isOnOwnLines = startsLine(tree.text, start);
  const hasSemicolon = tree.text[end] === ";";
  if (!isOnOwnLines || !(hasSemicolon || endsLine(tree.text, endWithComments(tree, end)))) {
    if (spaceAfter(tree.text, comma + 1) === start) return edits.replace(comma, end, "");
  }
  const movesSemicolon = isOnOwnLines && hasSemicolon;
  edits.replace(comma, comma + 1, movesSemicolon ? ";" : "");
  for (const node of nodes.slice(0, -1)) cutWithCommaAfter(edits, node);
  cutWithComments(edits, last, movesSemicolon ? end + 1 : end);
}

function cutWithComments(edits: Edits, node: Node, end: number): void {
  const span = spanWithComments(edits.tree, node, end);
  edits.cut(span.start, span.end);
}

/** A comment on a line with other code may as well be that code's. */
function spanWithComments(tree: Tree, node: Node, end: number): Span {
  const start = Math.min(node.start!, ...decoratorsOf(node).map((decorator) => decorator.start!));
  const withLeading = startWithComments(tree, start, isImport(tree, node) ? undefined : wordsOf(node));
  const withTrailing = endWithComments(tree, end);
  const hasLinesToItself = endsLine(tree.text, withTrailing);
  const isAlone = startsLine(tree.text, withLeading) || lineBreaksIn(tree.text, start, end) > 0;
  const leadsInline = lineBreaksIn(tree.text, withLeading, start) === 0;
  const hasDoc = tree.text.startsWith("/**", withLeading);
  return { start: hasLinesToItself || leadsInline || hasDoc ? withLeading : start, end: isAlone ? withTrailing : end };
}

function decoratorsOf(node: Node): readonly Node[] {
  if ("declaration" in node && node.declaration) return decoratorsOf(node.declaration);
  return ("decorators" in node && node.decorators) || [];
}

function isImport(tree: Tree, node: Node): boolean {
  if ("source" in node && node.source) return true;
  return node.type === "VariableDeclaration" && /^[^(]*=\s*require\(/.test(tree.textOf(node));
}

function wordsOf(node: Node): string[] {
  if ("declaration" in node && node.declaration) return wordsOf(node.declaration);
  if (node.type === "VariableDeclaration") return node.declarations.flatMap(wordsOf);
  return "id" in node ? [nameOf(node.id) ?? ""] : [];
}

function commaAfter(tree: Tree, node: Node): number | undefined {
  const at = tree.tokenAfter(node.end!);
  return tree.text[at] === "," ? at : undefined;
}

/** A semicolon at the start of a later line guards the code after it, and one right after a block is of no use without it. */
function endOfStatement(tree: Tree, node: Node): number {
  const end = node.end!;
  if (tree.text[end - 1] !== ";") return tree.text[end] === ";" ? end + 1 : end;
  const guards = startsLine(tree.text, end - 1) && !endsLine(tree.text, end) && end - 1 > node.start!;
  return guards ? tree.tokenBefore(end - 1) : end;
}

function needsSemicolon(tree: Tree, node: Node): boolean {
  if (tree.text[node.end! - 1] === ";" || tree.text[tree.tokenAfter(node.end!)] === ";") return false;
  return !ENDS_IN_BLOCK.test((("declaration" in node && node.declaration) || node).type);
}
