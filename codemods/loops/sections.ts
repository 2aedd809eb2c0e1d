import { definedLoops, loopKeyOf, strayLoopProperties } from "../../src/analysis/facets.ts";
import * as build from "../../src/ast/build.ts";
import type { Expression, Foreach, LoopProperty, Section, Statement, Variable } from "../../src/ast/index.ts";
import { findAll, rewriteBody } from "../../src/ast/walk.ts";
import { unknownLoop } from "../../src/diagnostics/catalogue/convert.ts";
import type { Codemod, Conversion } from "../codemod.ts";
import { evaluateOnce, integerOf, optionalArguments } from "../forms.ts";
import { isReadFromOutside } from "./loop-nodes.ts";
import { reviewNamesakes } from "./namesakes.ts";
import { foreachIn, foreachOverList, foreachOverRange, isPropertyOf } from "./section-forms.ts";

/** A section's properties that a `{foreach}` has too, with their names there. */
const KNOWN_TO_FOREACH = new Map(
  Object.entries({ first: "first", last: "last", iteration: "iteration", rownum: "iteration" }),
);

function keyOf(name: string): string {
  return loopKeyOf({ loop: "section", name });
}

function sharedRecord(name: string, conversion: Conversion): Variable {
  return conversion.sharedVariable(keyOf(name), `${name}_section`);
}

function runsAlikeOnTarget(section: Section, { target }: Conversion): boolean {
  const rules = target.semantics.section;
  if (!rules) return false;
  const reads = findAll(section.body, "LoopProperty").filter((read) => isPropertyOf(section, read));
  const dividesByStep = section.step !== undefined && Math.abs(integerOf(section.step) ?? 2) !== 1;
  const comparesTotal = section.otherwise !== undefined || reads.some(({ property }) => property === "last");
  if (rules.comparesTotalStrictly && dividesByStep && comparesTotal) return false;
  return reads.every(({ property }) => rules.properties.includes(property));
}

function argumentsOf(section: Section): Expression[] {
  return optionalArguments([section.start, section.step, section.max, section.show].map(givenAsNumber));
}

/** `{foreach $count|section_indexes as $i}`, for a section that reads only what a `{foreach}` knows too. */
function foreachOverIndexes(section: Section, index: Variable, conversion: Conversion): Foreach | undefined {
  const reads = findAll(section.body, "LoopProperty").filter((read) => isPropertyOf(section, read));
  if (!reads.every(({ property }) => property === "index" || KNOWN_TO_FOREACH.has(property)))
    return undefined;
  const source = conversion.helper(
    "section_indexes",
    section.loop ?? build.number(1),
    ...argumentsOf(section),
  );
  const body = rewriteBody(section.body, {
    LoopProperty(read) {
      if (!isPropertyOf(section, read)) return undefined;
      const property = KNOWN_TO_FOREACH.get(read.property);
      return property ? { ...read, loop: "item", name: index.name, property } : index;
    },
  });
  return source && foreachIn(section, { source, item: index, body });
}

/** Walks the records that the support library works out, one for each pass. */
function foreachOverRecords(
  section: Section,
  record: Variable,
  isReadAfter: boolean,
  conversion: Conversion,
): Statement[] | undefined {
  const loop = section.loop ?? build.number(1);
  const { setup, value } = isReadAfter
    ? evaluateOnce(loop, `${section.name}_loop`, conversion)
    : { setup: [], value: loop };
  const args = argumentsOf(section);
  const source = conversion.helper("section", value, ...args);
  if (!source) return undefined;
  const body = rewriteBody(section.body, {
    LoopProperty: (read) => (isPropertyOf(section, read) ? build.index(record, read.property) : undefined),
  });
  const after = isReadAfter ? [build.assign(record, build.modifier(value, "section_end", ...args))] : [];
  return [...setup, foreachIn(section, { source, item: record, body }), ...after];
}

/** To the helper null means "not given", but a section reads an attribute that is null as 0. */
function givenAsNumber(value: Expression | undefined, at: number): Expression | undefined {
  if (value === undefined || ["Number", "String", "Boolean", "Binary"].includes(value.type)) return value;
  return at === 3
    ? build.conditional(value, build.boolean(true), build.boolean(false))
    : build.modifier(value, "intval");
}

function convertStray(read: LoopProperty, conversion: Conversion): Expression | undefined {
  if (conversion.site.has(definedLoops, loopKeyOf(read)))
    return build.index(sharedRecord(read.name, conversion), read.property);
  if (read.orName) return build.string(read.name);
  conversion.report(unknownLoop, read, read.name);
  return build.nullValue();
}

export const sections: Codemod = {
  name: "sections",
  reason:
    "A plain section over an array is a `{foreach}`. Any other walks a list of its properties, which is also " +
    "how included files and later tags get to see them.",
  example: {
    from: "templatelite",
    to: "fenom",
    before: "{section name=i loop=$rows}{%i.rownum%}. {$rows[i].title}{/section}",
    after: "{foreach $rows as $i => $row}{$i + 1}. {$row.title}{/foreach}",
  },
  rewriter(conversion) {
    const { source, target, template, values } = conversion;
    if (!source.semantics.section) return undefined;
    if (target.semantics.section && target.semantics.loops.scope === "page") return undefined;
    let strays: LoopProperty[] | undefined;
    const strayReads = (): LoopProperty[] => (strays ??= strayLoopProperties(template));
    return {
      LoopProperty: (read) =>
        read.loop === "section" && strayReads().some(({ range }) => range === read.range)
          ? convertStray(read, conversion)
          : undefined,
      Section(section, ancestors) {
        const key = keyOf(section.name);
        reviewNamesakes(section, key, ancestors, conversion);
        if (isReadFromOutside(key, conversion)) {
          const isReadAfter = strayReads().some((read) => isPropertyOf(section, read));
          return foreachOverRecords(section, sharedRecord(section.name, conversion), isReadAfter, conversion);
        }
        if (runsAlikeOnTarget(section, conversion)) return undefined;
        const name = (wanted: string): Variable => conversion.newVariable(wanted, key);
        const plain =
          target.semantics.foreach.scalars === "never"
            ? (foreachOverList(section, values, name) ?? foreachOverRange(section, name))
            : undefined;
        const indexed =
          plain ??
          (target.php === 8 ? foreachOverIndexes(section, name(section.name), conversion) : undefined);
        return indexed ?? foreachOverRecords(section, name(section.name), false, conversion);
      },
    };
  },
};
