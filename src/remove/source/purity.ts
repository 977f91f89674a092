import { isFunction, nameOf, type Node } from "./tree.js";

const COLLECTIONS = /^(Weak)?(Map|Set)$/;

/** Whether evaluating it plainly does nothing. A call or the read of a member may, for all that one file tells. */
export function isPure(node: Node | null | undefined): boolean {
  if (!node) return true;
  if (isFunction(node)) return !("key" in node) || isPure(node.key);
  switch (node.type) {
    case "Identifier":
    case "ThisExpression":
    case "PrivateName":
    case "TSDeclareMethod":
    case "TSDeclareFunction":
    case "TSInterfaceDeclaration":
    case "TSTypeAliasDeclaration":
      return true;
    case "TemplateLiteral":
      return node.expressions.every(isPure);
    case "ArrayExpression":
      return node.elements.every(isPure);
    case "ObjectExpression":
      return node.properties.every(isPure);
    case "ObjectProperty":
      return isPure(node.key) && isPure(node.value);
    case "UnaryExpression":
      return node.operator !== "delete" && isPure(node.argument);
    case "BinaryExpression":
    case "LogicalExpression":
      return isPure(node.left) && isPure(node.right);
    case "ConditionalExpression":
      return [node.test, node.consequent, node.alternate].every(isPure);
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSNonNullExpression":
    case "TSTypeAssertion":
      return isPure(node.expression);
    case "NewExpression":
      return COLLECTIONS.test(nameOf(node.callee) ?? "") && node.arguments.length === 0;
    case "ClassDeclaration":
    case "ClassExpression":
      return !node.decorators?.length && isPure(node.superClass) && node.body.body.every(isPureMember);
    default:
      return node.type.endsWith("Literal");
  }
}

function isPureMember(member: Node): boolean {
  if (!("key" in member) || ("decorators" in member && member.decorators?.length) || !isPure(member.key)) return false;
  return !("static" in member && member.static && "value" in member) || isPure(member.value);
}
