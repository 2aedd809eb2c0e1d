import type { Node, Statement, Template } from "../../ast/index.ts";
import { sameMeaning } from "../../ast/same.ts";
import { childList } from "../../ast/walk.ts";
import { TemplateError } from "../../diagnostics/template-error.ts";
import { parse } from "../../parse/index.ts";
import { type Edit, changedFields } from "../../print/edits.ts";
import { type SourceTag, isBody, ownKeys, segmentsOf } from "../../print/structure.ts";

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

interface ReadTag extends SourceTag {
  readonly written: string;
  /** The codes of the engine's defects that it runs into. */
  readonly defects: string;
}

function readTags({ body, source, diagnostics }: Template): ReadTag[] {
  let passed = 0;
  return tagsIn(body).map(({ role, owner, range }) => {
    const { start, end } = range ?? { start: 0, end: 0 };
    let defects = "";
    for (let next = diagnostics[passed]; next && next.range.start < end; next = diagnostics[++passed])
      defects += next.code;
    return { role, owner, range, written: source.slice(start, end), defects };
  });
}

function reread({ dialect, options, name }: Template, source: string): Template | TemplateError {
  try {
    return parse(source, { ...options, dialect, name });
  } catch (error) {
    if (error instanceof TemplateError) return error;
    throw error;
  }
}

/**
 * Whether the changed tags still say the same, read with only the blocks around them. This is several times
 * quicker than reading the file again, but a tag that needs the rest of its file makes it say no.
 */
export function holdInExcerpt(original: Template, changes: readonly Edit[]): boolean {
  const kept: SourceTag[] = [];
  let excerpt = "";
  let passed = 0;
  const keep = (body: readonly Statement[]): void => {
    for (const node of body) {
      if ((changes[passed]?.start ?? Infinity) >= (node.range?.end ?? 0)) continue;
      for (const segment of segmentsOf(node)) {
        if (isBody(segment)) keep(segment);
        else keepTag(segment);
      }
    }
  };
  const keepTag = (tag: SourceTag): void => {
    const { start, end } = tag.range ?? { start: -1, end: -1 };
    kept.push(tag);
    excerpt +=
      changes[passed]?.start === start ? (changes[passed++]?.text ?? "") : original.source.slice(start, end);
  };
  keep(original.body);
  const result = reread(original, excerpt);
  if (result instanceof TemplateError || result.diagnostics.length > 0 || passed < changes.length)
    return false;
  const tags = tagsIn(result.body);
  const holds = ({ role, owner }: SourceTag, index: number): boolean =>
    role === tags[index]?.role && (role === "close" || saysTheSame(owner, tags[index].owner));
  return tags.length === kept.length && kept.every(holds);
}

/** Offsets in `formatted` of the tags that do not say what they said in `original`. */
export function misreadTags(original: Template, formatted: string): number[] {
  const result = reread(original, formatted);
  if (result instanceof TemplateError) return [result.range.start];
  const [before, after] = [readTags(original), readTags(result)];
  const misread = after.filter((tag, index) => {
    const old = before[index];
    if (old?.role !== tag.role) return true;
    return old.written !== tag.written && (old.defects !== tag.defects || !saysTheSame(old.owner, tag.owner));
  });
  const offsets = misread.map(({ range, owner }) => (range ?? owner.range)?.start ?? 0);
  // After a tag has come or gone, the rest are out of step and tell nothing.
  return before.length === after.length ? offsets : [offsets[0] ?? formatted.length];
}
