import { type Framework, list } from "../framework.js";

export const knex: Framework = {
  name: "knex",
  packages: list`knex node-pg-migrate db-migrate migrate-mongo kysely`,
  entries: [
    { files: ["**/knexfile.*"] },
    { files: ["**/*{m,M}igrations/**"], exports: list`default up down config setup shorthands _meta` },
    { files: ["**/seeds/**"], exports: list`default seed` },
  ],
};
