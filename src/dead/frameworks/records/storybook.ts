import { type Framework, list } from "../framework.js";

export const storybook: Framework = {
  name: "storybook",
  packages: list`storybook @storybook/* @ladle/react histoire`,
  entries: [
    {
      files: list`**/*.{stories,story}.* **/.storybook/{main,preview,manager,test-runner,middleware,preset*}.* .ladle/*`,
    },
  ],
};
