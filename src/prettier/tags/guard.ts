import type { Node, Statement, Template } from "../../ast/index.ts";
import { sameMeaning } from "../../ast/same.ts";
import { TemplateError } from "../../diagnostics/template-error.ts";
import { parse } from "../../parse/index.ts";
import { changedFields } from "../../print/edits.ts";
import { type SourceTag, childList, isBody, ownKeys, segmentsOf } from "../../print/structure.ts";

function tagsIn(body: readonly Statement[], tags: SourceTag[] = []): SourceTag[] {
  for (const node of body) {
    if (node.type === "Text") continue;
    for (const segment of segmentsOf(node)) {
      if (isBody(segment)) tagsIn(segment, tags);
      else tags.push(segment);
    }
  }
  return tags;
}

function saysTheSame(before: Node, after: Node): boolean {
  return (
    before.type === after.type &&
    changedFields(before, after).every((field) => field === "spelling") &&
    ownKeys(before).every((key) => sameMeaning(childList(before, key), childList(after, key)))
  );
}

function writtenIn({ source }: Template, { range }: SourceTag): string {
  return range ? source.slice(range.start, range.end) : "";
}

/** Offsets in `formatted` of the tags that do not say what they said in `original`. */
export function misreadTags(original: Template, formatted: string): number[] {
  const { dialect, options, name } = original;
  let reread: Template;
  try {
    reread = parse(formatted, { ...options, dialect, name });
  } catch (error) {
    if (error instanceof TemplateError) return [error.range.start];
    throw error;
  }
  const [before, after] = [tagsIn(original.body), tagsIn(reread.body)];
  const misread = after.filter((tag, index) => {
    const old = before[index];
    if (old?.role !== tag.role) return true;
    return writtenIn(original, old) !== writtenIn(reread, tag) && !saysTheSame(old.owner, tag.owner);
  });
  const offsets = misread.map(({ range, owner }) => (range ?? owner.range)?.start ?? 0);
  // After a tag has come or gone, the rest are out of step and tell nothing.
  if (before.length !== after.length) return [offsets[0] ?? formatted.length];
  const defect = reread.diagnostics.find(({ code }, index) => code !== original.diagnostics[index]?.code);
  return defect ? [...offsets, defect.range.start] : offsets;
}
