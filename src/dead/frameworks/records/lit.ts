import { type Framework, list } from "../framework.js";

export const lit: Framework = {
  name: "lit",
  packages: list`lit lit-element lit-html @lit/*`,
  decorators: { keep: list`customElement property provide`, inert: list`state query* eventOptions consume` },
  pure: list`css html svg unsafeCSS createContext`,
};
