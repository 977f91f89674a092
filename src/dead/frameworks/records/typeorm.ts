import { type Framework, list } from "../framework.js";

const MIGRATION = list`name transaction up down`;

export const typeorm: Framework = {
  name: "typeorm",
  packages: ["typeorm"],
  entries: [{ files: list`**/migration{,s}/** **/{ormconfig,data-source,datasource}.*`, members: MIGRATION }],
  decorators: { keep: ["*"] },
  bases: {
    MigrationInterface: MIGRATION,
    EntitySubscriberInterface: list`listenTo before* after*`,
    ValueTransformer: list`from to`,
  },
};
