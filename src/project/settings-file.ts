import { existsSync } from "node:fs";
import { join } from "node:path";
import { badSetting } from "../diagnostics/catalogue/project.ts";
import type { Place } from "../diagnostics/position.ts";
import { fail } from "../diagnostics/template-error.ts";
import { decodeSettings } from "../render/settings-text.ts";
import { SETTINGS_FILE } from "./names.ts";
import { checkoutOf, isInside, shownPath, upwardFrom } from "./paths.ts";
import { readWithinLimit } from "./read.ts";

/** One `key = value` line. */
export interface Setting {
  /** Empty above the first `[section]`. */
  readonly section: string;
  readonly key: string;
  /** `"true"` for a key that stands alone. */
  readonly value: string;
  readonly place: Place;
}

/** A comment starts after a blank, so that `{#title#}` and `a;b` need no quotes. */
const VALUE = /^(?:("(?:[^"\\]|\\.)*"|'[^']*')\s*(?:[;#].*)?|(.*?)(?:\s[;#].*)?)$/s;

/** The nearest settings file in or above the first of `folders` that has one, within its checkout. */
export function findSettingsFile(folders: readonly string[]): string | undefined {
  return folders
    .flatMap((folder) => {
      const top = checkoutOf(folder);
      return upwardFrom(folder).filter((candidate) => top === undefined || isInside(candidate, top));
    })
    .map((folder) => join(folder, SETTINGS_FILE))
    .find((path) => existsSync(path));
}

/** Reads line by line, so that each setting keeps its position and a key may be repeated. */
export async function readSettingsFile(path: string): Promise<Setting[]> {
  const { default: ini } = await import("ini");
  const source = decodeSettings(readWithinLimit(path));
  const settings: Setting[] = [];
  let section = "";
  for (const { 0: text, index: start } of source.matchAll(/\S[^\r\n]*/g)) {
    const line = text.trimEnd();
    const place = { name: shownPath(path), source, range: { start, end: start + line.length } };
    if (/^[;#]/.test(line)) continue;
    // Unlike a template's text, a path or a mapping has to be understood.
    if (!line.isWellFormed())
      fail(badSetting, place, "This line is not UTF-8. Save the file as UTF-8 or UTF-16.");
    const heading = /^\[([^\]]*)\]\s*(?:[;#].*)?$/.exec(line)?.[1];
    if (heading !== undefined) {
      section = heading.trim().toLowerCase();
      continue;
    }
    const [, key, rest = "true"] = /^([\w.-]+)(?:\[\])?\s*(?:=\s*(.*)|\s[;#].*)?$/s.exec(line) ?? [];
    if (key === undefined) fail(badSetting, place, "This line is neither `key = value` nor a `[section]`.");
    const [, quoted, bare = ""] = VALUE.exec(rest) ?? [];
    settings.push({
      section,
      key,
      value: quoted === undefined ? bare.trim() : String(ini.unsafe(quoted)),
      place,
    });
  }
  return settings;
}
