import { type Framework, list } from "../framework.js";

export const nextIntl: Framework = {
  name: "next-intl",
  packages: list`next-intl`,
  entries: [{ files: list`{,src/}i18n{.*,/request.*}` }],
};
