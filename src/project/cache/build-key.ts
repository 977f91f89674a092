import { BUILD } from "../../version.js";
import { load } from "../lazy.js";
import { digestOf } from "./store.js";

/** Differs whenever the same files might give other facts: with our code, or with the parser that is installed. */
export function buildKey(): string {
  const parser = load("@babel/parser/package.json") as { version: string };
  return digestOf(`${BUILD} ${parser.version}`).slice(0, 12);
}
