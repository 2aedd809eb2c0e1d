import { BLANK, FALSE, LIST, NULL, isOnly } from "../../src/analysis/kinds.ts";
import { lastNameOf } from "../../src/analysis/facets.ts";
import type { ValueFacts } from "../../src/analysis/value-facts.ts";
import { rootOf, variableFlow } from "../../src/analysis/variable-flow.ts";
import * as build from "../../src/ast/build.ts";
import type { Expression, Foreach, LoopProperty, Node, Section, Variable } from "../../src/ast/index.ts";
import { sameMeaning } from "../../src/ast/same.ts";
import { findAll, rewriteBody, some } from "../../src/ast/walk.ts";
import { APPLICATION_TAGS } from "../../src/support/application-tags.ts";
import { callPhp, integerOf, isRepeatable, plus } from "../forms.ts";

/** Gives a variable that is free for this section's use. */
export type Namer = (wanted: string) => Variable;

export function isPropertyOf(section: Section, node: Node | undefined): node is LoopProperty {
  return node?.type === "LoopProperty" && node.loop === "section" && node.name === section.name;
}

const isPhp = (node: Node): boolean =>
  node.type === "PhpCode" || (node.type === "Tag" && node.name === APPLICATION_TAGS.php);

function singularOf(list: Expression): string {
  const name = /\w+$/.exec(lastNameOf(list) ?? "")?.[0] ?? "";
  const singular = name
    .replace(/_?(list|array|arr|data)$/i, "")
    .replace(/ies$/, "y")
    .replace(/(ss|x|ch|sh)es$/, "$1")
    .replace(/([^su])s$/, "$1");
  if (!/^[a-z_]/i.test(singular)) return "item";
  return singular === name ? `${name}_item` : singular;
}

/** A property of a section that counts from `start` in steps of one, and stops short of `end`. */
function fromIndex(
  property: string,
  index: Expression,
  start: number,
  end: Expression,
): Expression | undefined {
  switch (property) {
    case "index":
      return index;
    case "index_prev":
      return plus(index, -1);
    case "index_next":
      return plus(index, 1);
    case "iteration":
    case "rownum":
      return plus(index, 1 - start);
    case "first":
      return build.binary(index, "==", build.number(start));
    case "last":
      return build.binary(index, "==", plus(end, -1));
    case "loop":
      return end;
    case "total":
      return plus(end, -start);
    default:
      return undefined;
  }
}

/** Where the section starts, if it goes on from there one by one and reads only what follows from its index. */
function plainStart(section: Section): number | undefined {
  const start = section.start ? integerOf(section.start) : 0;
  if (section.max || section.show || (section.step && integerOf(section.step) !== 1)) return undefined;
  const zero = build.number(0);
  const isPlain = (read: LoopProperty): boolean =>
    !isPropertyOf(section, read) || fromIndex(read.property, zero, 0, zero) !== undefined;
  return findAll(section.body, "LoopProperty").every(isPlain) ? start : undefined;
}

export function foreachIn(
  section: Section,
  fields: Pick<Foreach, "source" | "key" | "item" | "body">,
): Foreach {
  const { range, openTag, closeTag, otherwise } = section;
  return { type: "Foreach", range, openTag, closeTag, otherwise, bindings: [], ...fields };
}

/** `{section name=i loop=$rows}{$rows[i].id}` as `{foreach $rows as $row}{$row.id}`. */
export function foreachOverList(section: Section, values: ValueFacts, name: Namer): Foreach | undefined {
  const list = section.loop;
  if (!list || plainStart(section) !== 0 || !isRepeatable(list)) return undefined;
  const isElement = (node: Node): boolean =>
    node.type === "Index" &&
    isPropertyOf(section, node.key) &&
    node.key.property === "index" &&
    sameMeaning(node.object, list);
  const root = rootOf(list);
  const { assigned } = variableFlow(section.body);
  if (
    !some(section.body, isElement) ||
    some(list, (node) => node.type === "Variable" && assigned.has(node.name))
  )
    return undefined;
  if (root.type === "Variable" && some(section.body, isPhp)) return undefined;
  if (!isOnly(values.observed(list), LIST | NULL | FALSE | BLANK)) return undefined;
  if (values.isUsedAs("record", list) || values.isUsedAs("number", list)) return undefined;

  const item = name(singularOf(list));
  let key: Variable | undefined;
  const withItem = rewriteBody(section.body, { Index: (node) => (isElement(node) ? item : undefined) });
  const body = rewriteBody(withItem, {
    LoopProperty(read) {
      if (!isPropertyOf(section, read)) return undefined;
      if (read.property === "first" || read.property === "last")
        return { ...read, loop: "item", name: item.name };
      if (read.property === "loop" || read.property === "total") return callPhp("count", list);
      key ??= name(section.name);
      return fromIndex(read.property, key, 0, list);
    },
  });
  return foreachIn(section, { source: list, key, item, body });
}

/** `{section name=i loop=4}` as `{foreach 0..3 as $i}`. */
export function foreachOverRange(section: Section, name: Namer): Foreach | undefined {
  const [start, end] = [plainStart(section), integerOf(section.loop)];
  if (start === undefined || end === undefined || start < 0 || start >= end) return undefined;
  const item = name(section.name);
  const body = rewriteBody(section.body, {
    LoopProperty: (read) =>
      isPropertyOf(section, read) ? fromIndex(read.property, item, start, build.number(end)) : undefined,
  });
  const source: Expression = { type: "NumberRange", from: build.number(start), to: build.number(end - 1) };
  return foreachIn(section, { source, item, body });
}
