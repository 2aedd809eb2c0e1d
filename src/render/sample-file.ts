import { createRequire } from "node:module";
import type * as Ini from "ini";
import { invalidSample } from "../diagnostics/catalogue/render.ts";
import { withDefaults, type Limits, limitExceeded } from "../diagnostics/limits.ts";
import type { Place } from "../diagnostics/position.ts";
import { fail } from "../diagnostics/template-error.ts";
import { REQUEST_GROUPS } from "../dialects/semantics.ts";
import { PhpArray, PhpFloat } from "../php/value.ts";
import { STEPS_FOR_A_CONTAINER, parseJson, printJson } from "./json.ts";
import type { Data, ScopedSample } from "./sample.ts";
import { decodeSettings } from "./settings-text.ts";
import { memberOf, toPhpArray, toValue } from "./values.ts";

/** A file with this key is an envelope, and the key's value is its version. Any other file is plain data. */
const ENVELOPE_KEY = "tpl-migrate-sample";
const ENVELOPE_VERSION = 1;
const DATA_FIELDS = ["data", "constants", "config", "calls"] as const;

function asRecord(value: unknown, what: string, place: Place): ReadonlyMap<string, unknown> {
  if (value instanceof Map) return value as Map<string, unknown>;
  // PHP writes an array with no keys of its own as a list.
  if (typeof value === "object" && value !== null && !(value instanceof PhpFloat)) {
    return new Map(Object.entries(value));
  }
  return fail(invalidSample, place, `${what} must be an object of names and values`);
}

function checkKeys(record: ReadonlyMap<string, unknown>, known: readonly string[], place: Place): void {
  for (const key of record.keys()) {
    if (known.includes(key)) continue;
    const start = Math.max(place.source.indexOf(key), 0);
    const range = { start, end: start + key.length };
    fail(invalidSample, { ...place, range }, `\`${key}\` is none of ${known.join(", ")}`);
  }
}

function pick(
  record: ReadonlyMap<string, unknown>,
  keys: readonly string[],
  place: Place,
): Record<string, Data> {
  const present = keys.filter((key) => record.has(key));
  return Object.fromEntries(present.map((key) => [key, asRecord(record.get(key), `\`${key}\``, place)]));
}

function openEnvelope(envelope: ReadonlyMap<string, unknown>, place: Place): ScopedSample {
  if (Number(envelope.get(ENVELOPE_KEY)) !== ENVELOPE_VERSION) {
    fail(invalidSample, place, `this release reads only version ${ENVELOPE_VERSION} of \`${ENVELOPE_KEY}\``);
  }
  checkKeys(envelope, [ENVELOPE_KEY, "template", "request", ...DATA_FIELDS], place);
  const template = envelope.get("template");
  if (template !== undefined && typeof template !== "string") {
    fail(invalidSample, place, "`template` must be the name of a template");
  }
  const request = envelope.has("request") && asRecord(envelope.get("request"), "`request`", place);
  if (request) checkKeys(request, REQUEST_GROUPS, place);
  return {
    ...(template !== undefined && { template }),
    ...pick(envelope, DATA_FIELDS, place),
    ...(request && { request: pick(request, REQUEST_GROUPS, place) }),
  };
}

function parseIni(place: Place, { steps }: Limits): unknown {
  // Any line may open a section, and each dot in its name another within it.
  if (place.source.split(/[\r\n]+|\./, steps).length * STEPS_FOR_A_CONTAINER > steps)
    fail(limitExceeded, place, "steps", steps);
  return (createRequire(import.meta.url)("ini") as typeof Ini).parse(place.source);
}

/** Reads a data file: JSON or INI by its extension, or else by how it starts. */
export function readSample(
  name: string,
  content: string | Uint8Array,
  limits?: Partial<Limits>,
): ScopedSample {
  const bounds = withDefaults(limits);
  const { fileSize } = bounds;
  if (content.length > fileSize) fail(limitExceeded, { name, source: "" }, "fileSize", fileSize);
  const place = { name, source: decodeSettings(content) };
  if (place.source.trim() === "") return { data: new Map() };
  const isJson = /\.json$/i.test(name) || (!/\.ini$/i.test(name) && /^\s*\{/.test(place.source));
  const parsed = isJson ? parseJson(place, bounds) : parseIni(place, bounds);
  const record = asRecord(Array.isArray(parsed) && parsed.length > 0 ? null : parsed, "the data", place);
  return record.has(ENVELOPE_KEY) ? openEnvelope(record, place) : { data: record };
}

function filledGroups(groups: object | undefined, keys: readonly string[]): [string, PhpArray][] {
  return keys
    .map((key): [string, PhpArray] => [key, toPhpArray(memberOf(groups as Data, key) as Data | undefined, 8)])
    .filter(([, values]) => values.size > 0);
}

/** The JSON envelope from which `readSample` gives the same values back. */
export function writeSample(sample: ScopedSample): string {
  const envelope = PhpArray.of([[ENVELOPE_KEY, ENVELOPE_VERSION]]);
  if (sample.template !== undefined) envelope.set("template", toValue(sample.template));
  for (const [field, values] of filledGroups(sample, DATA_FIELDS)) envelope.set(field, values);
  const request = filledGroups(sample.request, REQUEST_GROUPS);
  if (request.length > 0) envelope.set("request", PhpArray.of(request));
  return `${printJson(envelope)}\n`;
}
