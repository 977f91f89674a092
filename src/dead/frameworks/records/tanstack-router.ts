import { type Framework, list } from "../framework.js";

export const tanstackRouter: Framework = {
  name: "tanstack-router",
  packages: list`@tanstack/*-router @tanstack/*-start @tanstack/router-plugin`,
  entries: [
    { files: ["{src,app}/routes/**"], exports: list`Route ServerRoute APIRoute` },
    { files: ["{src,app}/{router,start,client,server,ssr}.*"] },
  ],
  hooks: [],
};
