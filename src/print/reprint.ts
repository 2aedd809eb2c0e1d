import * as build from "../ast/build.ts";
import type { EngineOptions, Node, Template } from "../ast/index.ts";
import { sameMeaning } from "../ast/same.ts";
import { CHILD_KEYS, childList, rewrite } from "../ast/walk.ts";
import { TemplateError } from "../diagnostics/template-error.ts";
import { parse } from "../parse/index.ts";
import { changedFields } from "./edits.ts";
import { Patcher } from "./patcher.ts";
import type { Delimiters } from "./spelling.ts";
import { explainingRefusal, printerFor } from "./targets.ts";

/** What the printed template is to use, where that is not what it was parsed with. */
export type PrintOptions = Pick<EngineOptions, "delimiters" | "reservedName">;

function areSame(before: readonly Node[], after: readonly Node[]): boolean {
  return before.length === after.length && before.every((node, index) => isSame(node, after[index] ?? node));
}

function isSame(before: Node, after: Node): boolean {
  if (before.type !== after.type || changedFields(before, after).length > 0) return false;
  return CHILD_KEYS[before.type].every((key) => areSame(childList(before, key), childList(after, key)));
}

/** `{ldelim}` must go on printing the old delimiter. */
function withDelimitersAsText(template: Template, [left, right]: Delimiters): Template {
  const texts = new Map([
    ["ldelim", left],
    ["rdelim", right],
  ]);
  const asTags = rewrite(template, {
    Print({ value }) {
      const text = value.type === "Reserved" ? texts.get(value.name) : undefined;
      return text === undefined ? undefined : build.text(text);
    },
  });
  return rewrite(asTags, {
    Reserved({ name }) {
      const text = texts.get(name);
      return text === undefined ? undefined : build.string(text);
    },
  });
}

/**
 * Writes a tree in the dialect that it was parsed in. What has not changed keeps its bytes, so an untouched
 * tree gives back its source.
 */
export function print(template: Template, changes: PrintOptions = {}): string {
  const { name, dialect, source } = template;
  // Parsing again tells what has changed, even if the tree has been through JSON or another thread.
  const original = parse(source, { ...template.options, dialect, name });
  const options = { ...template.options, ...changes };
  const oldPrinter = printerFor(dialect, template.options, source);
  const keepsDelimiters = String(oldPrinter.delimiters) === String(printerFor(dialect, options).delimiters);
  const keepsOptions = keepsDelimiters && options.reservedName === template.options.reservedName;
  if (keepsOptions && areSame(original.body, template.body)) return source;

  const wanted = keepsDelimiters ? template : withDelimitersAsText(template, oldPrinter.delimiters);
  const write = (splices: boolean): string =>
    explainingRefusal(template, dialect, () =>
      new Patcher(original, oldPrinter, printerFor(dialect, options, source), splices).template(wanted),
    );
  const meaningOf = (text: string): Template["body"] | undefined => {
    try {
      return parse(text, { ...options, dialect, name }).body;
    } catch (error) {
      if (error instanceof TemplateError) return undefined;
      throw error;
    }
  };

  const spliced = write(true);
  const meaning = meaningOf(spliced);
  if (sameMeaning(meaning, wanted.body)) return spliced;
  // Text may have been merged or escaped on the way, so whole tags written afresh are the better measure.
  const safe = write(false);
  return safe !== spliced && meaning && sameMeaning(meaning, meaningOf(safe)) ? spliced : safe;
}
