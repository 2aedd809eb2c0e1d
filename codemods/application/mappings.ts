import { attributeOf, variableFlow, wordOf } from "../../src/analysis/variable-flow.ts";
import * as build from "../../src/ast/build.ts";
import type { Expression, Statement, Tag } from "../../src/ast/index.ts";
import { findAll, rewriteBody } from "../../src/ast/walk.ts";
import type { Codemod, Conversion } from "../codemod.ts";
import { evaluateOnce } from "../forms.ts";
import { fillModifier } from "./mapping-table.ts";

/** A name that no template can hold, which keeps the other codemods away from a plugin until its turn. */
const MARK = "mapped:";

export const markAsMapped = (name: string): string => MARK + name;

function mappingOf<Mapping>(table: ReadonlyMap<string, Mapping>, name: string): Mapping | undefined {
  return name.startsWith(MARK) ? table.get(name.slice(MARK.length)) : undefined;
}

const isContent = (node: Expression): boolean => node.type === "Variable" && node.name === "content";

/** The mapping with its variables filled in, after the statements that work them out. */
function fillTag(tag: Tag, mapping: readonly Statement[], conversion: Conversion): Statement[] {
  const { inputs, assigned } = variableFlow(mapping);
  const isReadOnce = (name: string): boolean =>
    findAll(mapping, "Variable").filter((each) => each.name === name).length === 1;
  const body =
    tag.body && isReadOnce("content") && findAll(mapping, "Print").some(({ value }) => isContent(value))
      ? tag.body
      : undefined;
  const setup: Statement[] = [];
  // The mapping's own variables must not overwrite the template's.
  const values = new Map<string, Expression>(
    Array.from(assigned.keys(), (name) => [name, conversion.newVariable(name, mapping)]),
  );
  for (const name of new Set(inputs.map((input) => input.name))) {
    const own = values.get(name);
    const value = attributeOf(tag, name) ?? build.nullValue();
    if (name === "content" && tag.body) {
      if (body) continue;
      const content = own ?? conversion.newVariable(name, mapping);
      setup.push(build.capture(content, tag.body));
      values.set(name, content);
    } else if (own) {
      setup.push(build.assign(own, value));
    } else {
      const once = isReadOnce(name) ? { setup: [], value } : evaluateOnce(value, name, conversion);
      setup.push(...once.setup);
      values.set(name, once.value);
    }
  }
  const bodyMark = build.nullValue();
  if (body) values.set("content", bodyMark);
  const filled = rewriteBody(mapping, {
    Variable: ({ name }) => values.get(name),
    Print: ({ value }) => (value === bodyMark ? body : undefined),
  });
  return [...setup, ...filled];
}

function mapTag(tag: Tag, mapping: readonly Statement[], conversion: Conversion): Statement[] {
  const filled = fillTag(tag, mapping, conversion);
  const body: Statement[] = tag.filter ? [{ type: "Filter", filter: tag.filter, body: filled }] : filled;
  const takesAssign = findAll(mapping, "Variable").some(({ name }) => name === "assign");
  const target = takesAssign ? undefined : wordOf(attributeOf(tag, "assign"));
  return target === undefined ? body : [build.capture(build.variable(target), body)];
}

export const mappings: Codemod = {
  name: "mappings",
  reason:
    "The settings can turn one of the application's tags or modifiers into a construct of the target. A tag's " +
    "attributes and its `$content`, or a modifier's `$value`, `$arg1` and so on, are filled in.",
  example: {
    from: "smarty2",
    to: "fenom",
    options: { mapTags: { t: "{$text|translate}" }, mapModifiers: { shout: "$value ~ '!'" } },
    before: '{t text="Total"} {$name|shout}',
    after: "{'Total'|translate} {$name ~ '!'}",
  },
  rewriter(conversion) {
    const { tags, modifiers } = conversion.application.mappings;
    if (tags.size + modifiers.size === 0) return undefined;
    return {
      Tag(tag) {
        const mapping = mappingOf(tags, tag.name);
        return mapping && mapTag(tag, mapping, conversion);
      },
      Modifier({ name, input, args }) {
        const mapping = mappingOf(modifiers, name);
        return mapping && fillModifier(mapping, [input, ...args]);
      },
    };
  },
};
