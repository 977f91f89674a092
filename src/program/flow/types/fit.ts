// Whether a shape could be of a type, going by names alone.
import type { Member, Parent, Shape } from "../shape.js";

/** It has every name that the type requires, or one of the type's names if that requires none. */
export function fits(shape: Shape, type: Shape): boolean {
  const lineage = shape.lineage();
  if (lineage.some(mayHaveAnyName)) return true;
  const required = type.requiredMembers();
  if (required.length === 0)
    return isEmpty(type) || isEmpty(shape) || indexOwner(type) !== undefined || sharesName(type, shape);
  const isThere = ({ facts }: Member): boolean => shape.has(facts.name);
  // A base class that is not known brings some of the members, but hardly all.
  return lineage.some(hasUnknownParent) ? required.some(isThere) : required.every(isThere);
}

/** Its class extends something that is not followed, or not yet, and that may be one of the project's own. */
export function hasLostBase(shape: Shape): boolean {
  const isForeign = ({ value }: Parent): boolean => value.kind === "foreign";
  return shape.lineage().some((each) => each.maker && hasUnknownParent(each) && !each.parents.some(isForeign));
}

/** Whether `other` has one of the names that `shape` declares. */
export function sharesName(shape: Shape, other: Shape): boolean {
  return shape.allMembers().some(({ facts }) => other.has(facts.name));
}

/** Whether a type declares one of the shape's definitions, and so could be the way that it is used. */
export function sharesDefinition(shape: Shape, type: Shape): boolean {
  return shape.allMembers().some(({ definition, facts }) => definition && type.find(facts.name));
}

/** The shape in a type's lineage that has an index signature. */
export function indexOwner(type: Shape): Shape | undefined {
  return type.lineage().find((shape) => shape.facts?.index);
}

export function isDictionary(shape: Shape): boolean {
  return indexOwner(shape) !== undefined && shape.requiredMembers().length === 0;
}

function isEmpty(shape: Shape): boolean {
  return shape.lineage().every(({ members }) => members.size === 0);
}

function hasUnknownParent({ facts, parents }: Shape): boolean {
  return parents.some(({ value }) => value.kind !== "object") || (facts?.base !== undefined && parents.length === 0);
}

function mayHaveAnyName(shape: Shape): boolean {
  return shape.facts?.kind !== "class" && (shape.facts?.spreads ?? hasUnknownParent(shape));
}
