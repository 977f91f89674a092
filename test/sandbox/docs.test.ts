import { testExamplesOf } from "../support/examples.js";

testExamplesOf("sandbox.md");
