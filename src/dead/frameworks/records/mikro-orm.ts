import type { Framework } from "../framework.js";

export const mikroOrm: Framework = {
  name: "mikro-orm",
  packages: ["@mikro-orm/*"],
  entries: [{ files: ["**/{migrations,seeders}/**"] }],
  decorators: { keep: ["*"] },
};
