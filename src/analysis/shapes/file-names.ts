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

/** What lies between the `texts` in a name that starts with the first and ends with the last. */
function gapsIn(name: string, texts: readonly string[]): string[] | undefined {
  const [first = "", ...others] = texts;
  const last = others.pop() ?? "";
  if (!name.startsWith(first) || !name.slice(first.length).endsWith(last)) return undefined;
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

function choicesFor(parts: readonly Part[], names: () => readonly string[]): FileChoice[] {
  const texts = [""];
  for (const part of parts) texts.push(typeof part === "string" ? `${texts.pop()}${part}` : "");
  const inputs = parts.filter((part) => typeof part !== "string");
  if (inputs.length === 0) return [{ name: texts.join(""), values: [] }];
  return names().flatMap((name) => {
    const gaps = gapsIn(name, texts);
    const values = gaps?.flatMap((gap, at) => (inputs[at] ? [[inputs[at], gap] as const] : []));
    return values ? [{ name, values }] : [];
  });
}

/** The files that `term` can name. A name that depends on the data must be among `names`. */
export function fileChoices(term: Term, names: () => readonly string[]): FileChoice[] {
  const alternatives = alternativesOf(term);
  if (alternatives.length > 0) return alternatives.flatMap((alternative) => fileChoices(alternative, names));
  return choicesFor(partsOf(term), names);
}
