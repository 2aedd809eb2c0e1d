import type { EngineOptions, Template } from "../../src/ast/index.ts";
import { sameMeaning } from "../../src/ast/same.ts";
import { codemodRefused } from "../../src/diagnostics/catalogue/codemod.ts";
import { fail } from "../../src/diagnostics/template-error.ts";
import { parse } from "../../src/parse/index.ts";
import { type Edit, applyEdits } from "../../src/print/edits.ts";

export function edited({ source }: Template, edits: readonly Edit[]): string {
  return applyEdits(source, { start: 0, end: source.length }, edits);
}

/** Gives `text` back if the engine reads it as `wanted`, and else refuses the file. */
export function readingAs(wanted: Template, text: string, changes: EngineOptions = {}): string {
  const { name, dialect, options, source } = wanted;
  if (text === source) return text;
  const { body } = parse(text, { ...options, ...changes, dialect, name });
  if (sameMeaning(body, wanted.body)) return text;
  const range = wanted.body.find((node, index) => !sameMeaning(node, body[index]))?.range;
  return fail(codemodRefused, { name, source, range }, "The engine would read the new form in another way.");
}
