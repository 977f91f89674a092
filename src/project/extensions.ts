const SOURCE = /\.(?:[jt]sx?|[cm][jt]s|vue|svelte|astro)$/;
const DECLARATION = /\.d(?:\.\w+)?\.[cm]?ts$/;

export function isSource(file: string): boolean {
  return SOURCE.test(file);
}

export function isDeclaration(file: string): boolean {
  return DECLARATION.test(file);
}

export function withoutExtension(file: string): string {
  return file.replace(/(?:\.d\.[cm]?ts|\.(?:[jt]sx?|[cm][jt]s|vue|svelte|astro))$/, "");
}
