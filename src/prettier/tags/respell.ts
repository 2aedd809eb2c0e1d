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
  /** It stands in an attribute's value or a script, where its author has kept it on one line. */
  readonly staysOnLine: boolean;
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

export function respellTags(template: Template, steps: readonly Step[], singleQuote: boolean): TagEdit[] {
  const { dialect, options, source, diagnostics } = template;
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
    const staysOnLine = (step.quote !== "" || step.isInCode) && !source.slice(start, end).includes("\n");
    edits.push({ start, end, layout, text: flatten(layout), staysOnLine });
  }
  return edits;
}
