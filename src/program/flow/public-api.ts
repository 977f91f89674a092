import type { CallSite } from "./calls.js";
import type { Site } from "./file-state.js";
import { ANY_MEMBER, ELEMENT } from "./lookup.js";
import { CONSTRUCTOR, type Shape } from "./shape.js";
import type { Solver } from "./solver.js";
import { write } from "./access.js";
import type { ObjectValue } from "./values.js";

/**
 * Users of the package may use every member that the value's own type shows, and get whatever that gives. Of a subclass
 * or an inhabitant that hides behind the type, they reach only what stands in for those members.
 */
export function exposeObject(solver: Solver, value: ObjectValue, site: Site): void {
  const { revealer, heap } = solver;
  if (value.env) {
    for (const arg of value.env.args) revealer.reveal(arg, "public", site);
    return revealer.revealValue(heap.object(value.shape, value.breadth), "public", site);
  }
  const seen = new Set<Shape>();
  const expose = (name: string): void => revealer.callFromOutside(value, name, "public", site);
  const visit = (shape: Shape): void => {
    if (seen.has(shape)) return;
    seen.add(shape);
    shape.isPublic = true;
    for (const [name, member] of shape.members) {
      if (member.facts.access === "private") continue;
      // A member that a subclass hides can still be reached through `super`.
      if (member.definition) solver.observer.use(member.definition, site);
      if (name !== CONSTRUCTOR) expose(name);
      const isOpen =
        member.facts.setter !== undefined || (member.facts.form === "field" && shape.maker && !member.facts.type);
      if (isOpen) write(solver, solver.constant(value), name, solver.outsiderCell, site);
    }
    if (solver.types.indexOf(shape, undefined)) expose(ANY_MEMBER);
    for (const index of shape.facts?.signatures ?? [])
      revealer.revealValue(heap.function(shape.file, index), "public", site);
    shape.listen({
      parent: (parent) =>
        parent.kind === "object" ? visit(parent.shape) : revealer.revealValue(parent, "public", site),
      // An underscore is how JavaScript says that a field is private.
      slot: (name, slot) => {
        if (name !== ELEMENT && (name[0] === "_" || shape.members.has(name))) return;
        expose(name);
        // A field that starts empty is there for users to fill, as with a callback.
        if (shape.maker)
          solver.whenSettled({ settle: () => slot.values.length === 0 && solver.put(slot, solver.outsider) });
      },
    });
  };
  visit(value.shape);
  const { instances } = value.shape;
  if (!instances) return;
  const instance = heap.object(instances, "exact");
  revealer.revealValue(instance, "public", site);
  revealer.callFromOutside(instance, CONSTRUCTOR, "public", site);
}

/** What a public object emits through a base class like Node's `EventEmitter` goes to the package's users. */
export function exposeEmitted(solver: Solver, { shape }: ObjectValue, { args, site }: CallSite): void {
  solver.whenSettled({
    settle() {
      const hasForeignBase = shape
        .lineage()
        .some(({ parents }) => parents.some(({ value }) => value.kind === "foreign"));
      if (shape.isPublic && hasForeignBase) for (const arg of args) solver.revealer.reveal(arg, "handed", site);
    },
  });
}
