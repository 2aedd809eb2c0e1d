import { type FileDetails, SUMMARY_ID, type Summary, detailsId } from "../model.ts";

function contentOf(id: string): string {
  return document.getElementById(id)?.textContent ?? "";
}

export const summary = JSON.parse(contentOf(SUMMARY_ID)) as Summary;

const indexByName = new Map(summary.files.map(({ name }, index) => [name, index]));

export function isReported(name: string): boolean {
  return indexByName.has(name);
}

export async function unpackDetails(name: string): Promise<FileDetails> {
  const packed = atob(contentOf(detailsId(indexByName.get(name) ?? -1)));
  const bytes = Uint8Array.from(packed, (byte) => byte.charCodeAt(0));
  const json = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return (await new Response(json).json()) as FileDetails;
}
