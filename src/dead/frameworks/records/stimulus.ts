import { type Framework, list } from "../framework.js";

export const stimulus: Framework = {
  name: "stimulus",
  packages: list`@hotwired/stimulus stimulus`,
  entries: [{ files: ["**/*{_,-}controller.*"], exports: ["default"], members: [] }],
  hooks: [],
  bases: {
    Controller: list`
  initialize connect disconnect targets values classes outlets shouldLoad afterLoad blessings
  *TargetConnected *TargetDisconnected *OutletConnected *OutletDisconnected *ValueChanged`,
  },
};
