import { type Framework, list } from "../framework.js";

export const injection: Framework = {
  name: "injection",
  packages: list`inversify tsyringe typedi`,
  decorators: {
    keep: list`postConstruct preDestroy registry`,
    inert: list`injectable singleton scoped autoInjectable Service inject* Inject* multiInject named optional tagged unmanaged`,
  },
  hooks: ["dispose"],
};
