import { type Framework, list } from "../framework.js";

export const sequelize: Framework = {
  name: "sequelize",
  packages: list`sequelize sequelize-cli sequelize-typescript @sequelize/* umzug`,
  entries: [
    { files: ["**/{migrations,migrate,seeders}/**"], exports: list`default up down` },
    // The index that sequelize-cli writes loads every file beside it.
    { files: ["**/models/*"], exports: ["default"], members: ["associate"] },
    { files: list`config/{config,database}.*` },
  ],
  decorators: { keep: ["*"] },
};
