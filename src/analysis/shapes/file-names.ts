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

function partsOf(term: Term): Part[] {
  if (term.type === "String") return [term.value];
  if (term.type === "Concat") return term.parts.flatMap(partsOf);
  if (term.type === "Modifier" && term.name === "cat") return argumentsOf(term).flatMap(partsOf);
  if (term.type === "Index" && term.key) return [term.object, term.key].flatMap(partsOf);
  return [candidatesOf(term)[0]];
}

/** What lies between the `texts` in a name that is known to start with the first and end with the last. */
function gapsIn(name: string, [first = "", ...others]: readonly string[]): string[] | undefined {
  const last = others.pop() ?? "";
  if (name.length < first.length + last.length) return undefined;
  let rest = name.slice(first.length, name.length - last.length);
  const gaps: string[] = [];
  for (const text of others.reverse()) {
    const at = rest.lastIndexOf(text);
    if (at < 0) return undefined;
    gaps.unshift(rest.slice(at + text.length));
    rest = rest.slice(0, at);
  }
  return [rest, ...gaps];
}

function* choicesFor(
  parts: readonly Part[],
  names: () => readonly string[],
  folder: string,
): Generator<FileChoice> {
  const texts = [""];
  for (const part of parts) texts.push(typeof part === "string" ? `${texts.pop()}${part}` : "");
  const inputs = parts.filter((part) => typeof part !== "string");
  const [first = "", last = ""] = [texts[0], texts.at(-1)];
  if (inputs.length === 0) {
    if (first.startsWith(folder)) yield { name: first, values: [] };
    return;
  }
  for (const name of names()) {
    const gaps =
      name.endsWith(last) && name.startsWith(first) && name.startsWith(folder) && gapsIn(name, texts);
    if (gaps)
      yield { name, values: gaps.flatMap((gap, at) => (inputs[at] ? [[inputs[at], gap] as const] : [])) };
  }
}

/**
 * The files within `folder` that `term` can name. A name that depends on the data must be among `names`.
 * They come one by one, as every file of a large site may fit.
 */
export function* fileChoices(term: Term, names: () => readonly string[], folder = ""): Generator<FileChoice> {
  const alternatives = alternativesOf(term);
  if (alternatives.length === 0) yield* choicesFor(partsOf(term), names, folder);
  for (const alternative of alternatives) yield* fileChoices(alternative, names, folder);
}
