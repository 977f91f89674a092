/** A list that mostly has one item or none. An array of one item takes as much memory as a small object. */
export type Few<T extends object> = T | T[] | undefined;

const NONE: readonly never[] = [];

/** May change `few`. A short list is copied, since `push` would make room for seventeen. */
export function plus<T extends object>(few: Few<T>, item: T): T | T[] {
  if (few === undefined) return item;
  if (!Array.isArray(few)) return [few, item];
  if (few.length === 2) return [few[0]!, few[1]!, item];
  if (few.length === 3) return [few[0]!, few[1]!, few[2]!, item];
  few.push(item);
  return few;
}

export function listOf<T extends object>(few: Few<T>): readonly T[] {
  return few === undefined ? NONE : Array.isArray(few) ? few : [few];
}

/** A list that is longer than `longest` is not searched. */
export function includes<T extends object>(few: Few<T>, item: T, longest: number = Infinity): boolean {
  return few === item || (Array.isArray(few) && few.length <= longest && few.includes(item));
}

export function addAll<T extends object>(few: Few<T>, into: T[]): void {
  if (Array.isArray(few)) for (let i = 0; i < few.length; i++) into.push(few[i]!);
  else if (few !== undefined) into.push(few);
}
