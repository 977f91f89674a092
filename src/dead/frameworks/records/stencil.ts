import { type Framework, list } from "../framework.js";

export const stencil: Framework = {
  name: "stencil",
  packages: ["@stencil/core"],
  decorators: {
    keep: list`Component Prop Method Event Listen Watch PropSerialize AttrDeserialize`,
    inert: list`State Element AttachInternals`,
  },
  hooks: list`render hostData connectedCallback disconnectedCallback componentWill* componentDid* componentShouldUpdate form*Callback`,
};
