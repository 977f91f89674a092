import { testExamplesOf } from "../support/examples.js";

testExamplesOf("sexp.md");
