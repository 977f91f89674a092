import { type Framework, list } from "../framework.js";

export const state: Framework = {
  name: "state",
  packages: list`jotai zustand pinia nanostores @reduxjs/toolkit reselect`,
  pure: list`atom atomFamily computed map defineStore createAction createAsyncThunk createEntityAdapter createSelector createSlice`,
  hooks: [],
};
