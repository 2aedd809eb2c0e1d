import type { Template } from "../ast/index.ts";
import type { Edit } from "../print/edits.ts";
import { printerFor } from "../print/targets.ts";
import { type Change, type Composed, compose } from "./compose.ts";
import {
  exemptIgnored,
  exemptInheritedText,
  exemptPlainText,
  isHtml,
  respectInlineStyles,
} from "./lines/exempt.ts";
import { indentLines } from "./lines/indent.ts";
import { nestingLevels } from "./lines/nesting.ts";
import { outline } from "./lines/outline.ts";
import type { Page } from "./tags/document.ts";
import { holdInExcerpt, misreadTags } from "./tags/guard.ts";
import { type TagEdit, respellTags } from "./tags/respell.ts";

export interface Style extends Page {
  readonly singleQuote: boolean;
  readonly htmlWhitespaceSensitivity: "css" | "strict" | "ignore";
  readonly endOfLine: string;
}

/** A file as each dialect that it may be in reads it, the likeliest first. */
export type Parses = readonly [Template, ...Template[]];

/** Each round reads the file again. Past these, no tag is changed. */
const MAX_ROUNDS = 8;

const isTagChange = ({ edit }: Change): boolean => "layout" in edit;

/** For each offset, the last changed tag that starts no later. */
function blamed(changes: readonly Change[], offsets: readonly number[]): Set<Edit | TagEdit> {
  const culprits = new Set<Edit | TagEdit>();
  let index = 0;
  for (const offset of offsets.toSorted((first, second) => first - second)) {
    while ((changes[index + 1]?.start ?? Infinity) <= offset) index++;
    const change = changes[index];
    if (change) culprits.add(change.edit);
  }
  return culprits;
}

/** Reads the result back, and leaves each tag as it was that would no longer mean the same. */
function composeSafely(parses: Parses, edits: readonly (Edit | TagEdit)[], style: Style): Composed {
  const [template] = parses;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const composed = compose(template, edits, style);
    const changedTags = composed.changes.filter(isTagChange);
    if (changedTags.length === 0) return composed;
    const written = changedTags.map(({ edit, start, end }) => ({
      start: edit.start,
      end: edit.end,
      text: composed.text.slice(start, end),
    }));
    // Another dialect may cut the file into other tags, which only the whole file shows.
    if (parses.length === 1 && holdInExcerpt(template, written)) return composed;
    const offsets = parses.flatMap((each) => misreadTags(each, composed.text));
    if (offsets.length === 0) return composed;
    const culprits = blamed(changedTags, offsets);
    edits = edits.filter((edit) => !culprits.has(edit));
  }
  const gaps = edits.filter((edit) => !("layout" in edit));
  return compose(template, gaps, style);
}

export function formatTemplate(parses: Parses, style: Style): Composed {
  const [template] = parses;
  const { source, dialect, options } = template;
  const plan = outline(template, {
    dialects: parses.map((each) => each.dialect),
    leftDelimiter: printerFor(dialect, options).delimiters[0],
    usesLineFeeds: style.endOfLine === "lf",
  });
  const { steps } = plan;
  const levels = nestingLevels(steps);
  exemptIgnored(steps, source);
  let edits: (Edit | TagEdit)[] = respellTags(parses, steps, style.singleQuote);
  if (style.htmlWhitespaceSensitivity !== "strict" && isHtml(steps, source)) {
    exemptPlainText(steps, source);
    exemptInheritedText(steps);
    respectInlineStyles(steps, source);
    const { useTabs, tabWidth } = style;
    const ignoresInlineSpace = style.htmlWhitespaceSensitivity === "ignore";
    edits = edits.concat(indentLines(plan, source, levels, { useTabs, tabWidth, ignoresInlineSpace }));
    edits.sort((first, second) => first.start - second.start);
  }
  return composeSafely(parses, edits, style);
}
