export function toJson(data: unknown): string {
  return `${JSON.stringify(data, null, 2)}\n`;
}

export async function toYaml(data: unknown): Promise<string> {
  const { dump } = await import("js-yaml");
  return dump(data, { noRefs: true, lineWidth: -1 });
}
