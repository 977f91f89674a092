const TEST_FILE =
  /(^|\/)(tests?|specs?|e2e|cypress|__(tests|mocks|fixtures)__|\.storybook)\/|[._-](test|spec|test-d|e2e|cy|stories|story|bench)\.\w+$|(^|\/)(test|setupTests|(vitest|jest)\.setup)\.\w+$/;

/** `path` is relative to the project. */
export function isTestFile(path: string): boolean {
  return TEST_FILE.test(path);
}
