import { testExamplesOf } from "../support/examples.js";

testExamplesOf("evidence.md");
