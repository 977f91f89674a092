// The ways in which code can reach a value without naming a member, and how far each goes.
import type { Member } from "../shape.js";

export type WayName =
  | "lost"
  | "crowded"
  | "keys"
  | "listed"
  | "data"
  | "serialiser"
  | "stored"
  | "assigned"
  | "members"
  | "picked"
  | "probed"
  | "probed-own"
  | "reflected"
  | "handed"
  | "hooked"
  | "constructed"
  | "substituted"
  | "decorated"
  | "unread-base"
  | "named"
  | "numbered"
  | "compared"
  | "demanded"
  | "public";

export interface Way {
  readonly bit: number;
  /** Why a member that it reaches is unsure. */
  readonly reason: string;
  readonly reaches: (member: Member, ofClass: boolean) => boolean;
  /** How it goes on to what a literal, a container or a module holds, and to the methods that it reaches. */
  readonly holds?: WayName;
  /** How it goes on to what an instance's fields hold. */
  readonly fields?: WayName;
  /** It calls a function, and this is how it goes on to the result. */
  readonly returns?: WayName;
  /** It makes instances of a class, and this is how it goes on to them. */
  readonly constructs?: WayName;
  readonly loses?: boolean;
  /** It happens in the type checker, and so to the declared shape alone. */
  readonly staticOnly?: boolean;
  /** When an unknown value is reached this way, every lost object is reached that way. */
  readonly ofUnknown?: WayName;
}

const none = (): boolean => false;
const every = (): boolean => true;
/** Methods and accessors of a class are on its prototype, where listing does not find them. */
const own = ({ facts }: Member, ofClass: boolean): boolean => !ofClass || facts.form === "field";
const visible = ({ facts }: Member): boolean => facts.access !== "private";
const HANDED = "its object is handed to code outside the project";
const PROBED = "its object is asked whether it has a computed name";

const TABLE: Readonly<Record<WayName, Omit<Way, "bit">>> = {
  lost: { reason: "", reaches: none, holds: "lost", fields: "lost", returns: "lost", constructs: "lost" },
  /** Lost because a cell had too many values. */
  crowded: { reason: "", reaches: none, holds: "crowded", loses: true },
  keys: { reason: "its object's properties are listed or copied", reaches: own, ofUnknown: "listed" },
  /** All that is known is that some lost object is listed or serialised. */
  listed: {
    reason: "its object is not followed everywhere, and may be listed or serialised",
    reaches: (member, ofClass) => own(member, ofClass) && !member.facts.holdsFunction && !member.shape.isService,
  },
  data: {
    reason: "its object is serialised or printed",
    reaches: own,
    holds: "data",
    fields: "data",
    ofUnknown: "listed",
  },
  /** A `toJSON` method. */
  serialiser: { reason: "", reaches: none, returns: "stored" },
  /** Outside code keeps it or reads it as data, and may call the functions in it. */
  stored: { reason: HANDED, reaches: own, holds: "stored", fields: "stored", loses: true, ofUnknown: "listed" },
  assigned: {
    reason: "its object is assigned to with a computed name",
    reaches: ({ facts }) => facts.setter !== undefined,
    ofUnknown: "assigned",
  },
  members: {
    reason: "its object may be accessed with a computed name",
    reaches: every,
    holds: "lost",
    fields: "lost",
    ofUnknown: "members",
  },
  /** As `members`, where what is picked is followed. */
  picked: { reason: "its object is accessed with a computed name", reaches: every, ofUnknown: "listed" },
  /** `key in x`. */
  probed: { reason: PROBED, reaches: every, ofUnknown: "listed" },
  /** `Object.hasOwn(x, key)`. */
  "probed-own": { reason: PROBED, reaches: own, ofUnknown: "listed" },
  /** Its names are listed, those of its prototype too. On an unknown value, only a call by such a name would count. */
  reflected: {
    reason: "its object is looked into by reflection",
    reaches: every,
    holds: "lost",
    fields: "lost",
    ofUnknown: "listed",
  },
  handed: {
    reason: HANDED,
    reaches: (member, ofClass) => visible(member) || own(member, ofClass),
    holds: "handed",
    fields: "stored",
    returns: "handed",
    constructs: "handed",
    loses: true,
    ofUnknown: "listed",
  },
  /** A known framework has it, and calls only its hooks on a class. */
  hooked: {
    reason: HANDED,
    reaches: (member, ofClass) => own(member, ofClass) && !member.shape.isStatic,
    holds: "hooked",
    fields: "stored",
    returns: "hooked",
    constructs: "constructed",
    loses: true,
    ofUnknown: "listed",
  },
  /** A known framework makes the instance, and does not read its fields. */
  constructed: { reason: "", reaches: none, loses: true },
  /** An injector passes it off as another class. */
  substituted: { reason: "", reaches: none, returns: "substituted", constructs: "substituted", loses: true },
  decorated: {
    reason: "its class has an unknown decorator",
    reaches: visible,
    holds: "handed",
    constructs: "decorated",
    loses: true,
  },
  "unread-base": {
    reason: "its base class or interface cannot be read",
    reaches: visible,
    holds: "handed",
    loses: true,
  },
  named: { reason: "a type is made from the names of its object's members", reaches: visible, staticOnly: true },
  numbered: { reason: "a plain number is used as a value of its enum", reaches: every, staticOnly: true },
  compared: { reason: "a value of its enum is compared with a literal", reaches: every, staticOnly: true },
  demanded: {
    reason: "a mapped or conditional type may demand it",
    reaches: ({ facts }) => facts.access === undefined,
    holds: "demanded",
    returns: "demanded",
    loses: true,
    staticOnly: true,
  },
  public: { reason: "", reaches: none, holds: "public", returns: "public" },
};

/** Every way has every field, so that V8 sees one layout. */
const UNSET: Omit<Way, "bit" | "reason" | "reaches"> = {
  holds: undefined,
  fields: undefined,
  returns: undefined,
  constructs: undefined,
  loses: false,
  staticOnly: false,
  ofUnknown: undefined,
};

export const WAYS = Object.fromEntries(
  Object.entries(TABLE).map(([name, { reason, reaches, ...rest }], index) => [
    name,
    { bit: 1 << index, reason, reaches, ...UNSET, ...rest },
  ]),
) as Readonly<Record<WayName, Way>>;
