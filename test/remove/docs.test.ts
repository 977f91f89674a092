import { testExamplesOf } from "../support/examples.js";

testExamplesOf("removal.md");
