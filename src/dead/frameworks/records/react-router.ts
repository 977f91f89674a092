import { type Framework, list } from "../framework.js";

const ROUTE = list`
  loader clientLoader action clientAction middleware clientMiddleware unstable_* ErrorBoundary CatchBoundary
  HydrateFallback Server* headers handle links meta shouldRevalidate`;

export const reactRouter: Framework = {
  name: "react-router",
  aliases: ["remix"],
  packages: list`@react-router/* @remix-run/dev @remix-run/react`,
  configs: list`react-router.config.* remix.config.*`,
  entries: [
    // `routes.ts` can make a route of any module.
    { files: ["{app,src}/**"], exports: ROUTE },
    { files: ["{app,src}/{root.*,routes.*,routes/**}"], exports: list`default Layout config` },
    { files: ["{app,src}/entry.{client,server,rsc,ssr}.*"] },
  ],
  hooks: [],
};
