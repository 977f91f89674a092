import { type Framework, list } from "../framework.js";

export const browserExtensions: Framework = {
  name: "browser-extensions",
  packages: list`wxt plasmo`,
  entries: [
    {
      files: list`{,src/}{entrypoints,contents,background,tabs}/** {,src/}{popup,options,newtab,sidepanel,content,devtools}{.*,/index.*}`,
    },
  ],
};
