import { definedLoops, inputNames, loopKeyOf, strayLoops, variableNames } from "../../src/analysis/facets.ts";
import * as build from "../../src/ast/build.ts";
import type { Expression, Foreach, LoopProperty, Node, Section, Statement } from "../../src/ast/index.ts";
import { rewrite, rewriteBody, some, walk } from "../../src/ast/walk.ts";
import { leftAlone } from "../../src/diagnostics/catalogue/codemod.ts";
import { print } from "../../src/print/reprint.ts";
import type { Conversion } from "../codemod.ts";
import { callPhp, integerOf, negate, plus } from "../forms.ts";
import { mayBeScalar } from "../loops/foreach-sources.ts";
import { type Namer, foreachOverList, isPropertyOf } from "../loops/section-forms.ts";
import type { Refactoring } from "./refactoring.ts";

/** The section's properties that a foreach has too. */
const FOREACH_PROPERTIES = new Map([
  ["iteration", "iteration"],
  ["rownum", "iteration"],
  ["first", "first"],
  ["last", "last"],
  ["total", "total"],
  ["loop", "total"],
]);

/** Loop variables outlast the page, and the application may go on to show another with the same engine. */
function namer(section: Section, conversion: Conversion): Namer {
  const { site, template } = conversion;
  const isTaken = (name: string): boolean =>
    site.has(inputNames, name) || site.has(variableNames, name, site.below(template.name));
  return (wanted) => conversion.newVariable(isTaken(wanted) ? `each_${wanted}` : wanted, section.name);
}

function freeLoopName(wanted: string, { site }: Conversion): string {
  const isTaken = (name: string): boolean =>
    [definedLoops, strayLoops].some((facet) => site.has(facet, loopKeyOf({ loop: "foreach", name })));
  return isTaken(wanted) ? `${wanted}_loop` : wanted;
}

/** Where a foreach has no properties, the key tells the first pass and the last. */
function withEndsByIndex(section: Section): Section {
  const byIndex = (read: Node): Expression | undefined => {
    if (!isPropertyOf(section, read) || !section.loop) return undefined;
    const end = { first: build.number(0), last: plus(callPhp("count", section.loop), -1) }[read.property];
    return end && build.binary({ ...read, property: "index" }, "==", end);
  };
  const negated = rewriteBody(section.body, {
    Unary({ operator, operand }) {
      const test = operator === "!" ? byIndex(operand) : undefined;
      return test && negate(test);
    },
  });
  return { ...section, body: rewriteBody(negated, { LoopProperty: byIndex }) };
}

/** The loop, with the section's properties read as the dialect reads those of a foreach. */
function asForeach(section: Section, conversion: Conversion): Foreach | undefined {
  const { target, values } = conversion;
  const [reference] = target.features.loopReferences;
  if (!reference) return foreachOverList(withEndsByIndex(section), values, namer(section, conversion));
  const moved = new Set<Node>();
  const body = rewriteBody(section.body, {
    LoopProperty(read) {
      const property = isPropertyOf(section, read) && FOREACH_PROPERTIES.get(read.property);
      if (!property) return undefined;
      const own: LoopProperty = {
        type: "LoopProperty",
        loop: reference,
        name: "",
        property,
        range: read.range,
      };
      moved.add(own);
      return own;
    },
  });
  const loop = foreachOverList({ ...section, body }, values, namer(section, conversion));
  if (loop?.item?.type !== "Variable" || moved.size === 0) return loop;
  const name = reference === "item" ? loop.item.name : freeLoopName(loop.item.name, conversion);
  const named = rewriteBody(loop.body, {
    LoopProperty: (read) => (moved.has(read) ? { ...read, name } : undefined),
  });
  return { ...loop, ...(reference === "foreach" && { name }), body: named };
}

/** A section passes over `""` and false, where a foreach runs once. */
function guarded({ otherwise, ...loop }: Foreach, { target }: Conversion): Statement {
  const hasItems: Expression = target.semantics.variables.warnsOfUndefined
    ? build.not({ type: "IsEmpty", operand: loop.source })
    : loop.source;
  const alternative = otherwise ? [build.branch(undefined, otherwise.body)] : [];
  return build.ifElse(build.branch(hasItems, [loop]), ...alternative);
}

function unwritable(root: Statement, conversion: Conversion): number {
  let count = 0;
  walk(root, (node, ancestors) => {
    const parent = ancestors.at(-1);
    const isTag = parent && "body" in parent && (parent.body as readonly Node[] | undefined)?.includes(node);
    if (isTag && conversion.lacks(node)) count++;
  });
  return count;
}

/** The statement that takes the section's place, or why there is none. */
function replacement(
  section: Section,
  ancestors: readonly Node[],
  conversion: Conversion,
): Statement | string {
  const { site, template, target } = conversion;
  // An application's plugin can render any template, as the hooks of a module system do.
  const hasPlugin = some(
    section.body,
    (node) => node.type === "Tag" && !target.builtins.functions.has(node.name),
  );
  const readers = hasPlugin ? site.all : site.below(template.name);
  if (site.has(strayLoops, loopKeyOf({ loop: "section", name: section.name }), readers))
    return "This section's properties may be read outside its body, or in a file that it includes.";
  const hasName = (node: Node): boolean => node.type === "Section" && node.name === section.name;
  if (ancestors.some(hasName) || some(section.body, hasName))
    return "Two sections of this name lie within one another, and upset each other's count.";
  const { start, step, max, show } = section;
  if ((max ?? show) || (start && integerOf(start) !== 0) || (step && integerOf(step) !== 1))
    return "A foreach has nothing like `start`, `step`, `max` or `show`.";
  if (some(section.body, ({ type }) => type === "PhpCode"))
    return "The PHP in this section may read its index.";
  const loop = asForeach(section, conversion);
  if (!loop) return "This section counts, and does not simply walk the items of a list.";
  if (unwritable(loop, conversion) > unwritable(section, conversion))
    return `${target.title} has no way to write a property of this section in a foreach.`;
  return mayBeScalar(loop, ancestors, conversion) ? guarded(loop, conversion) : loop;
}

export const sectionToForeach: Refactoring = {
  name: "section-to-foreach",
  summary: "Turns each {section} that walks a list into a {foreach}.",
  reason:
    'A foreach names the item. The list is taken to have the keys 0, 1, 2 and so on, as a section needs. A foreach runs once over `""` or false, where a section does ' +
    "not, so it gets an `{if}` unless it is within one already or its list is sure to be an array. A section that " +
    "counts, skips, or whose properties are read elsewhere stays, with a note.",
  dialects: ["templatelite", "smarty2", "smarty"],
  example: {
    dialect: "smarty2",
    options: {},
    before: "{if $posts}{section name=i loop=$posts}{$posts[i].title}{/section}{/if}",
    after: "{if $posts}{foreach from=$posts item=post}{$post.title}{/foreach}{/if}",
  },
  prepare: () => ({
    apply: (conversion) =>
      print(
        rewrite(conversion.template, {
          Section(section, ancestors) {
            const result = replacement(section, ancestors, conversion);
            if (typeof result !== "string") return result;
            conversion.report(leftAlone, section, result);
            return undefined;
          },
        }),
      ),
  }),
};
