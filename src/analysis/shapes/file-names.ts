import { alternativesOf, argumentsOf } from "../uses.ts";
import { candidatesOf } from "./access.ts";
import type { Shape } from "./shape.ts";
import type { Term } from "./term.ts";

/** A file that an include may name, and the values with which it does. */
export interface FileChoice {
  readonly name: string;
  readonly values: readonly (readonly [Shape, string])[];
}

/** Fixed text, an input, or `undefined` for anything else. */
type Part = string | Shape | undefined;

/** Each further gap multiplies the ways in which a pattern can match. */
const MAX_GAPS = 3;

function partsOf(term: Term): Part[] {
  if (term.type === "String") return [term.value];
  if (term.type === "Concat") return term.parts.flatMap(partsOf);
  if (term.type === "Modifier" && term.name === "cat") return argumentsOf(term).flatMap(partsOf);
  if (term.type === "Index" && term.key) return [term.object, term.key].flatMap(partsOf);
  return [candidatesOf(term)[0]];
}

function choicesFor(parts: readonly Part[], names: readonly string[]): FileChoice[] {
  const gaps = parts.filter((part) => typeof part !== "string");
  if (gaps.length === 0)
    return [{ name: parts.filter((part) => typeof part === "string").join(""), values: [] }];
  if (gaps.length > MAX_GAPS) return [];
  const literal = (text: string): string => text.replace(/[^\w/]/g, "\\$&");
  const pattern = new RegExp(
    `^${parts.map((part) => (typeof part === "string" ? literal(part) : "(.*)")).join("")}$`,
  );
  return names.flatMap((name) => {
    const found = pattern.exec(name);
    if (!found) return [];
    return [{ name, values: gaps.flatMap((gap, at) => (gap ? [[gap, found[at + 1] ?? ""] as const] : [])) }];
  });
}

/** The files that `term` can name. A name that depends on the data must be among `names`. */
export function fileChoices(term: Term, names: () => readonly string[]): FileChoice[] {
  const alternatives = alternativesOf(term);
  if (alternatives.length > 0) return alternatives.flatMap((alternative) => fileChoices(alternative, names));
  const parts = partsOf(term);
  return choicesFor(parts, parts.every((part) => typeof part === "string") ? [] : names());
}
