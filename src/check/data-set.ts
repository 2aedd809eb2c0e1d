import { REQUEST_GROUPS } from "../dialects/semantics.ts";
import { bytesToText } from "../php/bytes.ts";
import { PhpArray, type Value } from "../php/value.ts";
import type { Data, Sample } from "../render/sample.ts";
import { toValue } from "../render/values.ts";

/** A sample as one PHP array of its groups (`data`, `get`, `constants`…), so that all of it is handled alike. */
export type DataSet = PhpArray;

const OWN_GROUPS = ["data", "constants", "config", "calls"] as const;

function groupsOf<Name extends string>(set: DataSet, names: readonly Name[]): Partial<Record<Name, Data>> {
  const groups: Partial<Record<Name, Data>> = {};
  for (const name of names) {
    const values = set.get(name);
    if (!(values instanceof PhpArray) || values.size === 0) continue;
    const data = new Map<string, unknown>();
    for (const [key, value] of values.entries)
      data.set(bytesToText(String(key)), typeof value === "string" ? bytesToText(value) : value);
    groups[name] = data;
  }
  return groups;
}

export function toSample(set: DataSet): Sample {
  const request = groupsOf(set, REQUEST_GROUPS);
  return { ...groupsOf(set, OWN_GROUPS), ...(Object.keys(request).length > 0 && { request }) };
}

/** The same data without quotes and angle brackets, so that none of its text can end an attribute or open a tag. */
export function withoutMarkup(set: DataSet): DataSet {
  const tame = (value: Value): Value => {
    if (typeof value === "string") return value.replace(/["'<>]/g, "x");
    if (value instanceof PhpArray) return withoutMarkup(value);
    return value;
  };
  return PhpArray.of(Array.from(set.entries, ([key, value]) => [key, tame(value)]));
}

const converted = new WeakMap<Sample, DataSet>();

export function fromSample(sample: Sample): DataSet {
  const known = converted.get(sample);
  if (known) return known;
  const set = new PhpArray();
  for (const name of OWN_GROUPS) if (sample[name]) set.set(name, toValue(sample[name]));
  for (const name of REQUEST_GROUPS) if (sample.request?.[name]) set.set(name, toValue(sample.request[name]));
  converted.set(sample, set);
  return set;
}
