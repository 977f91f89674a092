/** Filled in by the build and by the tests' configuration, from scripts/constants.js. */
declare const PRODUCT_VERSION: string;
declare const PRODUCT_BUILD: string;

export const VERSION: string = PRODUCT_VERSION;

/** A digest of our sources, which tells apart builds of one version. */
export const BUILD: string = PRODUCT_BUILD;
