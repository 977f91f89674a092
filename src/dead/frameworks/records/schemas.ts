import { type Framework, list } from "../framework.js";

const BUILDERS = list`
  alternatives any array bigint boolean coerce custom date discriminatedUnion email enum function instanceof int
  intersection iso lazy literal looseObject map mixed nativeEnum never null nullable nullish number object optional
  partial picklist pipe preprocess record set strictObject string tuple type undefined union unknown url uuid variant void
  Any Array Boolean Enum Integer Intersect Literal Null Number Object Omit Optional Partial Pick Record String Union`;

export const schemas: Framework = {
  name: "schemas",
  packages: list`zod valibot yup joi @hapi/joi superstruct arktype @sinclair/typebox typebox io-ts`,
  // Not `*`: these libraries also parse, register and configure.
  pure: BUILDERS.flatMap((name) => [name, `*.${name}`]),
};
