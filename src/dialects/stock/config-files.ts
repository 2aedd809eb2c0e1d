import type { Bytes } from "../../php/bytes.ts";
import type { PhpRuntime } from "../../php/runtime.ts";
import { PhpArray } from "../../php/value.ts";

type Reader<Result> = (content: Bytes, php: PhpRuntime) => Result;

const REMEMBERED_FILES = 16;

/** A check loads the same long file of translations in every render, so the last few are kept as read. */
export function remembering<Result>(read: Reader<Result>): Reader<Result> {
  const results = new Map<Bytes, Result>();
  return (content, php) => {
    let result = results.get(content);
    if (result === undefined) {
      if (results.size >= REMEMBERED_FILES) results.clear();
      result = read(content, php);
      results.set(content, result);
    }
    return result;
  };
}

/** What one of Smarty's config files holds. */
export interface ConfigFile {
  readonly globals: PhpArray;
  readonly sections: Map<Bytes, PhpArray>;
}

export function openSection({ sections }: ConfigFile, name: Bytes): PhpArray {
  const section = sections.get(name) ?? new PhpArray();
  sections.set(name, section);
  return section;
}

/** Smarty lays the file's global values, and then those of the sections, over the ones loaded before. */
export function overlay(earlier: PhpArray, file: ConfigFile, sectionNames: readonly Bytes[]): PhpArray {
  const layers = [earlier, file.globals, ...sectionNames.flatMap((name) => file.sections.get(name) ?? [])];
  const [bottom = earlier, ...rest] = layers.filter((layer) => layer.size > 0);
  if (rest.length === 0) return bottom;
  const values = bottom.copy();
  for (const layer of rest) for (const [key, value] of layer.entries) values.set(key, value);
  return values;
}

/** `yes`, `off` and their kin, in any case. */
export function readBoolean(word: Bytes): boolean | undefined {
  if (/^(?:true|yes|on)$/i.test(word)) return true;
  return /^(?:false|no|off)$/i.test(word) ? false : undefined;
}
