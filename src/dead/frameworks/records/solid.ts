import { type Framework, list } from "../framework.js";

export const solid: Framework = {
  name: "solid",
  packages: list`solid-js @solidjs/*`,
  entries: [{ files: list`src/routes/** src/{app,entry-client,entry-server,middleware}.*` }],
  pure: list`createContext createSignal createStore lazy`,
  lazyLoaders: ["lazy"],
  hooks: [],
};
