import { type Framework, list } from "../framework.js";

export const rxjs: Framework = {
  name: "rxjs",
  packages: ["rxjs"],
  bases: { "Observer PartialObserver": list`next error complete closed`, Unsubscribable: ["unsubscribe"] },
  pure: list`Subject AsyncSubject BehaviorSubject ReplaySubject`,
};
