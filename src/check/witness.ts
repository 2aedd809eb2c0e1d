import { type Node, type Template, placeOf } from "../ast/index.ts";
import { newVersionFails, outputDiffers } from "../diagnostics/catalogue/check.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { type Place, positionAt } from "../diagnostics/position.ts";
import { type Bytes, bytesToText, textToBytes } from "../php/bytes.ts";
import { writeSample } from "../render/sample-file.ts";
import type { Sample } from "../render/sample.ts";
import { firstDifference } from "./difference.ts";
import type { Outcome, Witness } from "./result.ts";
import type { Fault, Run, Version } from "./version.ts";

/** Data on which two versions differ, and what each did. */
export interface Difference {
  readonly sample: Sample;
  readonly origin: Witness["origin"];
  readonly before: Bytes;
  readonly after: Run;
}

const EXCERPT_LENGTH = 24;
const MAX_KEPT_BYTES = 512 * 1024;

/** Text is found to the byte, since one node of it can span a hundred lines. */
function placeWithin(template: Template, node: Node, printed: Bytes, offset: number): Place {
  const place = placeOf(template, node);
  if (node.type !== "Text" || !place.range || textToBytes(node.value) !== printed) return place;
  const lead = bytesToText(printed.slice(0, offset));
  const start = template.source.indexOf(lead, place.range.start + (node.swallowed?.length ?? 0));
  if (start < 0 || start + lead.length > place.range.end) return place;
  return {
    ...place,
    range: { start: start + lead.length, end: Math.min(start + lead.length + 1, place.range.end) },
  };
}

/** Who prints the byte at `offset`, or the last byte of a page that ends sooner. */
function printerOf(version: Version, sample: Sample, page: Bytes, offset: number): Place | undefined {
  let place: Place | undefined;
  let printed = 0;
  const { output } = version.render(sample, {
    onOutput: (template, node, bytes) => {
      const isLast = printed + bytes.length === page.length;
      if (printed <= offset && (offset < printed + bytes.length || isLast || printed === offset))
        place = placeWithin(template, node, bytes, Math.min(offset - printed, bytes.length - 1));
      printed += bytes.length;
    },
  });
  // The page may come from a real engine. The trace is of use only if it agrees that far.
  return output?.startsWith(page.slice(0, offset)) ? place : undefined;
}

function atFault({ diagnostic }: Fault): Pick<Outcome, "at"> {
  return diagnostic
    ? { at: { file: diagnostic.file, line: diagnostic.line, column: diagnostic.column } }
    : {};
}

function atPlace(place: Place | undefined): Pick<Outcome, "at"> {
  return place ? { at: { file: place.name, ...positionAt(place.source, place.range?.start ?? 0) } } : {};
}

function excerpt(page: Bytes, offset: number): string {
  let start = offset;
  while (start > 0 && (page.charCodeAt(start) & 0xc0) === 0x80) start--;
  const characters = Array.from(bytesToText(page.slice(start, start + 5 * EXCERPT_LENGTH)));
  if (characters.length === 0) return "nothing more";
  return JSON.stringify(
    characters.slice(0, EXCERPT_LENGTH).join("") + (characters.length > EXCERPT_LENGTH ? "…" : ""),
  );
}

/** The page, or of a very long one the part around `offset`. It is copied, so that the rest can be freed. */
function partAround(page: Bytes, offset: number): string {
  const start = Math.max(0, offset - MAX_KEPT_BYTES / 2);
  return bytesToText(Buffer.from(page.slice(start, start + MAX_KEPT_BYTES), "latin1").toString("latin1"));
}

export function describe(
  { sample, origin, before, after }: Difference,
  [older, newer]: readonly [Version, Version],
  ignoreWhitespace?: boolean,
): { witness: Witness; diagnostic: Diagnostic } {
  const common = { sample: writeSample({ ...sample, template: older.name }), origin };
  if (after.failure) {
    const { message } = after.failure;
    const at = atFault(newer.render(sample).failure ?? after.failure);
    const witness = {
      ...common,
      before: { output: partAround(before, 0) },
      after: { error: message, ...at },
    };
    return { witness, diagnostic: newVersionFails.at(older.place, message) };
  }
  const [oldOffset, newOffset] = firstDifference(before, after.output, ignoreWhitespace);
  const oldPlace = printerOf(older, sample, before, oldOffset);
  const newPlace = printerOf(newer, sample, after.output, newOffset);
  return {
    witness: {
      ...common,
      before: { output: partAround(before, oldOffset), ...atPlace(oldPlace) },
      after: { output: partAround(after.output, newOffset), ...atPlace(newPlace) },
    },
    diagnostic: outputDiffers.at(
      oldPlace?.name === older.name ? oldPlace : older.place,
      excerpt(before, oldOffset),
      excerpt(after.output, newOffset),
    ),
  };
}
