import { type Framework, list } from "../framework.js";

const SUBSCRIBER = list`listenTo before* after*`;
const MIGRATION = list`name transaction up down`;

export const typeorm: Framework = {
  name: "typeorm",
  packages: ["typeorm"],
  entries: [{ files: list`**/migration{,s}/** **/{ormconfig,data-source,datasource}.*`, members: MIGRATION }],
  decorators: { keep: ["*"], calls: { EventSubscriber: SUBSCRIBER } },
  // Of migrations, transformers and loggers.
  hooks: list`up down from to log logQuery* logSchemaBuild logMigration`,
  bases: {
    MigrationInterface: MIGRATION,
    EntitySubscriberInterface: SUBSCRIBER,
    ValueTransformer: list`from to`,
  },
};
