import { type Framework, list } from "../framework.js";

export const jest: Framework = {
  name: "jest",
  packages: list`jest @jest/* ts-jest jest-expo react-scripts`,
  entries: [{ files: list`**/__mocks__/** **/jest.preset.* **/jest-preset.*` }],
  pure: ["jest.fn"],
  globals: ["jest"],
};
