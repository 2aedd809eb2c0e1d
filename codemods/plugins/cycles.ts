import { tagNames } from "../../src/analysis/facets.ts";
import { attributeOf } from "../../src/analysis/variable-flow.ts";
import * as build from "../../src/ast/build.ts";
import type { Cycle, Statement, Tag } from "../../src/ast/index.ts";
import { findAll } from "../../src/ast/walk.ts";
import type { Codemod, Conversion } from "../codemod.ts";
import { callPhp, evaluateOnce, plus } from "../forms.ts";

/** Longer values stay with the plugin, rather than become a node each. */
const LONGEST_LIST = 1000;

/** A plugin's counter is shared by all `{cycle}` tags of a page, and lasts through includes. */
function isAloneOnPage({ site, template }: Conversion): boolean {
  const below = site.below(template.name);
  return (
    !site.mayBeIncluded(template.name) &&
    [...site.filesWith(tagNames, "cycle")].every((file) => file === template.name || !below.has(file)) &&
    findAll(template, "Tag").filter(({ name }) => name === "cycle").length === 1
  );
}

function ownCycle(tag: Tag, conversion: Conversion): Cycle | undefined {
  const values = attributeOf(tag, "values");
  if (
    values?.type !== "String" ||
    values.value.length > LONGEST_LIST ||
    tag.filter ||
    tag.attributes.some(({ name }) => name !== "values" && name !== "name")
  )
    return undefined;
  const cycle: Cycle = { type: "Cycle", values: build.list(values.value.split(",").map(build.string)) };
  return conversion.lacks(cycle) ? undefined : { ...cycle, range: tag.range };
}

function countedCycle(node: Cycle, conversion: Conversion): Statement[] {
  const list = conversion.newVariable("cycle_values");
  const length =
    node.values.type === "Array" ? build.number(node.values.items.length) : callPhp("count", list);
  if (node.index) {
    const index = evaluateOnce(node.index, "cycle_index", conversion);
    const value = build.index(list, build.binary(index.value, "%", length));
    return [build.assign(list, node.values), ...index.setup, build.print(value)];
  }
  // A variable starts afresh with each include, as this counter does.
  const counter = conversion.newVariable("cycle");
  return [
    build.assign(list, node.values),
    build.print(build.index(list, build.binary(counter, "%", length))),
    build.assign(counter, plus(counter, 1)),
  ];
}

export const cycles: Codemod = {
  name: "cycles",
  reason:
    "The `{cycle}` plugin keeps one counter for each name on a page; Fenom's tag keeps one for each place in the " +
    "source. One stands for the other only where that cannot show.",
  example: {
    from: "templatelite",
    to: "fenom",
    before: '{for start=0 stop=3}{cycle values="odd,even"}{/for}',
    after: "{foreach 0..2}{cycle ['odd', 'even']}{/foreach}",
  },
  rewriter(conversion) {
    let count = 0;
    let isAlone: boolean | undefined;
    return {
      Tag: (tag) =>
        tag.name === "cycle" && (isAlone ??= isAloneOnPage(conversion))
          ? ownCycle(tag, conversion)
          : undefined,
      Cycle(node) {
        const { site, template } = conversion;
        if (!conversion.lacks(node)) return undefined;
        if (node.index || site.mayBeIncluded(template.name)) return countedCycle(node, conversion);
        const name = build.attribute("name", build.string(`cycle${++count}`));
        return { ...build.tag("cycle", [name, build.attribute("values", node.values)]), range: node.range };
      },
    };
  },
};
