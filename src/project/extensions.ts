import { statSync } from "node:fs";
import { decode } from "../php/bytes.ts";
import { extensionOf } from "./paths.ts";
import { readWithinLimit } from "./read.ts";

export const TEMPLATE_EXTENSIONS: readonly string[] = ["tpl", "smarty", "fenom"];

/** Some sites name their templates so, while others keep plain pages and notes under the same names. */
const SHARED_EXTENSIONS = new Set(["htm", "html", "xhtml", "thtml", "ihtml", "tmpl", "txt", "xml", "inc"]);

const TAG =
  /\{[{#%]?\s*(?:\$[a-z_.]|\/(?:if|foreach|section|block|literal)\b|(?:include|extends)\s+(?:file\b|["']))/i;
const FILES_TO_SAMPLE = 60;
const LARGEST_SAMPLE = 256 * 1024;

function holdsTags(path: string): boolean {
  try {
    // In PHP code, `{$name}` is only a string's interpolation.
    return TAG.test(
      decode(readWithinLimit(path, { fileSize: LARGEST_SAMPLE })).replace(/<\?php[^]*?(?:\?>|$)/g, ""),
    );
  } catch {
    return false;
  }
}

/** Evenly spread, so that one folder does not speak for all. */
export function sampleOf<Item>(items: readonly Item[], size: number): Item[] {
  const step = Math.ceil(items.length / size);
  return items.filter((_, index) => index % step === 0);
}

export interface ExtensionVerdict {
  readonly extensions: readonly string[];
  /** Extensions under which a few files hold tags, but too few to take them all for templates. */
  readonly doubtful: readonly string[];
}

/** Decides which extensions mean a template, given each file's name and real path. */
export function detectExtensions(files: Iterable<readonly [name: string, path: string]>): ExtensionVerdict {
  const byExtension = new Map<string, string[]>();
  for (const [name, path] of files) {
    const paths = byExtension.get(extensionOf(name)) ?? [];
    paths.push(path);
    byExtension.set(extensionOf(name), paths);
  }
  const extensions = TEMPLATE_EXTENSIONS.filter((extension) => byExtension.has(extension));
  const shareNeeded = extensions.length > 0 ? 0.5 : 0;
  const doubtful: string[] = [];
  for (const [extension, paths] of byExtension) {
    if (!SHARED_EXTENSIONS.has(extension)) continue;
    // An empty index.html only keeps a web server from listing a folder.
    const sample = sampleOf(paths, FILES_TO_SAMPLE).filter(
      (path) => statSync(path, { throwIfNoEntry: false })?.size,
    );
    const tagged = sample.filter(holdsTags).length;
    if (tagged > 0) (tagged >= sample.length * shareNeeded ? extensions : doubtful).push(extension);
  }
  return { extensions, doubtful };
}
