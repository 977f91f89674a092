import { testExamplesOf } from "../support/examples.js";

testExamplesOf("dead-code.md");
