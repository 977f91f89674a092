import { type Framework, list } from "../framework.js";

export const mobx: Framework = {
  name: "mobx",
  packages: list`mobx mobx-react mobx-react-lite`,
  decorators: { inert: list`action* computed* flow* observable* observer override inject` },
  pure: list`observer`,
};
