/** Filled in from package.json by the build, and by the tests' configuration. */
declare const PRODUCT_VERSION: string;

export const VERSION: string = PRODUCT_VERSION;
