import { type Framework, list } from "../framework.js";

export const graphql: Framework = {
  name: "graphql",
  packages: list`type-graphql graphql-tag @apollo/client`,
  decorators: { keep: ["*"], inert: ["Resolver"] },
  pure: list`gql graphql-tag`,
  hooks: ["use"],
};
