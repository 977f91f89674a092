import { type Framework, list } from "../framework.js";

export const hardhat: Framework = {
  name: "hardhat",
  packages: list`hardhat`,
  entries: [{ files: list`deploy/** ignition/modules/**` }],
};
