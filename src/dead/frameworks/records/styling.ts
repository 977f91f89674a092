import { type Framework, list } from "../framework.js";

export const styling: Framework = {
  name: "styling",
  packages: list`styled-components @emotion/* @mui/material @mui/system goober class-variance-authority tailwind-variants clsx classnames tailwind-merge`,
  pure: list`styled-components @emotion/styled styled css keyframes createGlobalStyle createTheme cva tv clsx classnames twMerge`,
};
