import { relativePath } from "../project/posix.js";
import type { Project } from "../project/types.js";

const TESTS = /(^|\/)(tests?|specs?|e2e|cypress|__tests__|__mocks__)\/|[.-](test|spec|cy|test-d)\.[^./]+$/;

const OTHERS = [
  /(^|\/)(__fixtures__|\.[^/]+)\//,
  /^(scripts?|tools|bench|benchmarks?|fixtures|examples?|stories)\//,
  /\.(stories|story|bench)\.[^./]+$/,
  /(^|\/)(\.[^/]+|setup-?tests\.[^./]+|(jest|vitest|test)[.-]setup\.[^./]+)$/i,
  // Deeper down, `app.config.ts` is the application's own code.
  /^([^/]+\.(config|conf)(\.[^/]+)?|gulpfile|gruntfile)\.[^./]+$/i,
];

/** Whether a file's path, from its package's folder, marks it as a test, story, script or config: code that is not shipped. */
export function isDevelopmentFile(file: string, project: Project): boolean {
  const path = relativePath(project.packageOf(file)?.folder ?? project.root, file);
  return TESTS.test(path) || OTHERS.some((pattern) => pattern.test(path));
}
