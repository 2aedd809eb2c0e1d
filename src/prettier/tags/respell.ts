import type { Template } from "../../ast/index.ts";
import type { Range } from "../../diagnostics/position.ts";
import { type Layout, flatten } from "../../print/layout.ts";
import { printerFor } from "../../print/targets.ts";
import { Tidier } from "../../print/tidy.ts";
import type { Step, TemplateTag } from "../lines/steps.ts";

/** A tag that is to change, or may have to break. */
export interface TagEdit extends Range {
  readonly layout: Layout;
  /** The layout on one line, but for the line breaks that stay. */
  readonly text: string;
  readonly breaks: "anywhere" | "atLineStart" | "never";
}

/** Most tags are as simple as `{$a.b|escape}`, `{if $a eq "b"}` and `{hook at="c"}`, and have nowhere to break. */
function simpleTags(quote: string): RegExp {
  const value = String.raw`(?:[\w$#][\w$.#@]*(?:\[\w+\][\w.]*)?|${quote}[\w ./-]*${quote})(?:\|[\w@]+)*`;
  const condition = `(?:else)?if !?${value}(?: (?:eq|neq|ne|gt|lt|[=!]==?|[<>]=?) ${value})?`;
  return new RegExp(String.raw`^(?:/?${value}|\w+ \w+=${value}|${condition})$`);
}

const NEEDS_NOTHING = { '"': simpleTags('"'), "'": simpleTags("'") };
const PADDING = " \t\n\v\f";

function withoutPadding(source: string, start: number, end: number): Range {
  while (start < end && PADDING.includes(source.charAt(start))) start++;
  while (end > start && PADDING.includes(source.charAt(end - 1))) end--;
  return { start, end };
}

/** Within an attribute's value, strings take the other quotes. In a script they may stand within either. */
function preferredQuote({ quote, isInCode }: TemplateTag, singleQuote: boolean): "'" | '"' | undefined {
  if (isInCode) return undefined;
  return (quote === "" ? singleQuote : quote === '"') ? "'" : '"';
}

/** Within an HTML tag or a script, new lines would tear the code around a tag apart, unless it has them already. */
function whereToBreak(tag: TemplateTag, source: string): TagEdit["breaks"] {
  if (source.slice(tag.start, tag.end).includes("\n")) return "anywhere";
  if (tag.quote !== "" || tag.isInCode) return "never";
  return tag.isAmongAttributes ? "atLineStart" : "anywhere";
}

/** `rivals` are the same file as other dialects read it. */
export function respellTags(
  [template, ...rivals]: readonly [Template, ...Template[]],
  steps: readonly Step[],
  singleQuote: boolean,
): TagEdit[] {
  const { dialect, options, source } = template;
  const diagnostics = [template, ...rivals].flatMap((each) => each.diagnostics);
  diagnostics.sort((first, second) => first.range.start - second.range.start);
  const printer = printerFor(dialect, options, source);
  const [left, right] = printer.delimiters;
  const tidier = new Tidier(printer);
  const edits: TagEdit[] = [];
  let passed = 0;
  for (const step of steps) {
    if (step.kind !== "tag" || step.isFixed) continue;
    const { start, end, role, owner } = step;
    if (owner.type === "Comment" || owner.type === "PhpCode") continue;
    const quote = preferredQuote(step, singleQuote);
    if (NEEDS_NOTHING[quote ?? '"'].test(source.slice(start + left.length, end - right.length))) continue;
    const inside = withoutPadding(source, start + left.length, end - right.length);
    while ((diagnostics[passed]?.range.start ?? Infinity) <= start) passed++;
    // Where the engine misreads a tag, what it makes of it may hang on any blank or quote.
    const isMisread = (diagnostics[passed]?.range.start ?? Infinity) < end;
    const body = isMisread
      ? source.slice(inside.start, inside.end)
      : tidier.tag({ role, owner, range: step }, inside, quote);
    const layout = [left, body, right];
    edits.push({ start, end, layout, text: flatten(layout), breaks: whereToBreak(step, source) });
  }
  return edits;
}
