import { type Framework, list } from "../framework.js";

export const createReactApp: Framework = {
  name: "create-react-app",
  packages: list`react-scripts react-app-rewired`,
  entries: [{ files: list`src/setupProxy.* config-overrides.*` }],
};
