import { type Framework, list } from "../framework.js";

export const state: Framework = {
  name: "state",
  packages: list`jotai zustand pinia nanostores @reduxjs/toolkit reselect rxjs`,
  pure: list`atom atomFamily computed map create createStore defineStore createAction createAsyncThunk createEntityAdapter createSelector createSlice Subject BehaviorSubject ReplaySubject`,
};
