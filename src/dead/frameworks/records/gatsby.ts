import { type Framework, list } from "../framework.js";

export const gatsby: Framework = {
  name: "gatsby",
  packages: ["gatsby"],
  entries: [
    {
      files: list`{,plugins/*/}gatsby-{config,node,browser,ssr}.* src/{pages,templates,api}/** src/html.* src/{gatsby-*,@*}/**`,
    },
  ],
};
