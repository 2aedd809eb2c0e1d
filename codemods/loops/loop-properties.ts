import { definedLoops, loopKeyOf, loopKeysOf, strayLoopProperties } from "../../src/analysis/facets.ts";
import { attributeOf } from "../../src/analysis/variable-flow.ts";
import * as build from "../../src/ast/build.ts";
import type {
  Attribute,
  Expression,
  Foreach,
  LoopProperty,
  Node,
  Statement,
  Variable,
} from "../../src/ast/index.ts";
import { findAll, rewriteBody, walk } from "../../src/ast/walk.ts";
import { unknownLoop } from "../../src/diagnostics/catalogue/convert.ts";
import type { Codemod, Conversion } from "../codemod.ts";
import { hasEffects, plus } from "../forms.ts";
import { hasContinue, isReadAfter, isReadFromOutside, loopDepth } from "./loop-nodes.ts";
import { reviewNamesakes } from "./namesakes.ts";

/** The variable that holds one of a loop's properties. */
type Holder = (property: string) => Variable;

const NEED_TOTAL = new Set(["total", "show", "last"]);

function refersTo(loop: Foreach, read: LoopProperty, ancestors: readonly Node[]): boolean {
  if (read.loop === "innermost") return loopDepth(read, ancestors) === 0;
  return loopKeysOf(loop).includes(loopKeyOf(read));
}

function readsOf(loop: Foreach): LoopProperty[] {
  const reads: LoopProperty[] = [];
  walk(loop.body, (node, ancestors) => {
    if (node.type === "LoopProperty" && refersTo(loop, node, ancestors)) reads.push(node);
  });
  return reads;
}

function withReads(loop: Foreach, replace: (read: LoopProperty, isNested: boolean) => Expression): Foreach {
  const body = rewriteBody(loop.body, {
    LoopProperty: (read, ancestors) =>
      refersTo(loop, read, ancestors)
        ? replace(read, loopDepth(read, ancestors) > 0 || ancestors.some(({ type }) => type === "Block"))
        : undefined,
  });
  return { ...loop, body };
}

function fromCounters(property: string, holder: Holder): Expression {
  switch (property) {
    case "index":
      return plus(holder("iteration"), -1);
    case "first":
      return build.binary(holder("iteration"), "<=", build.number(1));
    case "last":
      return build.binary(holder("iteration"), "==", holder("total"));
    case "show":
      return build.binary(holder("total"), ">", build.number(0));
    default:
      return holder(property);
  }
}

function withTotal(loop: Foreach, holder: Holder): Statement[] {
  const isArray =
    loop.source.type === "Array" || (loop.source.type === "Modifier" && loop.source.name === "as_array");
  const items = isArray ? loop.source : build.modifier(loop.source, "as_array");
  if (!hasEffects(items)) return [build.assign(holder("total"), build.modifier(items, "count")), loop];
  const source = holder("items");
  return [
    build.assign(source, items),
    build.assign(holder("total"), build.modifier(source, "count")),
    { ...loop, source },
  ];
}

function counted(loop: Foreach, holder: Holder, needsTotal: boolean): Statement[] {
  const iteration = holder("iteration");
  const { body } = withReads(loop, ({ property }) => fromCounters(property, holder));
  const counting = { ...loop, body: [build.assign(iteration, plus(iteration, 1)), ...body] };
  return [
    build.assign(iteration, build.number(0)),
    ...(needsTotal ? withTotal(counting, holder) : [counting]),
  ];
}

/** Fenom's `@index` means the innermost loop, so a loop around another hands its properties over in variables. */
function throughInnermost(loop: Foreach, holder: Holder): Statement[] {
  const bindings = new Map<string, Attribute>();
  const name = loop.item?.type === "Variable" ? loop.item.name : "item";
  const own = (property: string, isNested: boolean): Expression => {
    if (!isNested) return { type: "LoopProperty", loop: "innermost", name, property };
    bindings.set(property, build.attribute(property, holder(property)));
    return holder(property);
  };
  const needsTotal = readsOf(loop).some(({ property }) => property === "total");
  const converted = withReads(loop, ({ property }, isNested) => {
    if (property === "iteration") return plus(own("index", isNested), 1);
    if (property === "show") return build.boolean(true);
    return property === "total" ? holder(property) : own(property, isNested);
  });
  const bound = { ...converted, bindings: [...bindings.values()] };
  return needsTotal ? withTotal(bound, holder) : [bound];
}

/** Turns Fenom's `index=$i` into an assignment at the start of each pass. */
function withoutBindings(loop: Foreach): Foreach {
  const assignments = loop.bindings.map(({ name = "", value }) =>
    build.assign(value, { type: "LoopProperty", loop: "innermost", name: "", property: name }),
  );
  return { ...loop, bindings: [], body: [...assignments, ...loop.body] };
}

/**
 * Fenom moves `index` and `first` on at the end of a pass. That shows after the loop, and where `{continue}`
 * skips it, so there the variables do the same.
 */
function countingAtEnd(loop: Foreach, holder: Holder, conversion: Conversion): Statement[] | undefined {
  const bound = (property: string): Expression | undefined =>
    attributeOf({ attributes: loop.bindings }, property);
  const late = ["index", "first"].filter((property) =>
    hasContinue(loop.body)
      ? bound(property) !== undefined || readsOf(loop).some((read) => read.property === property)
      : isReadAfter(loop, bound(property), conversion),
  );
  if (late.length === 0) return undefined;
  const variableFor = (property: string): Expression => bound(property) ?? holder(property);
  const each = (index: (variable: Expression) => Expression, first: boolean): Statement[] =>
    late.map((property) =>
      build.assign(
        variableFor(property),
        property === "index" ? index(variableFor(property)) : build.boolean(first),
      ),
    );
  const { body } = withReads(loop, (read) =>
    late.includes(read.property) ? variableFor(read.property) : read,
  );
  const bindings = loop.bindings.filter(({ name = "" }) => !late.includes(name));
  const start = each(() => build.number(0), true);
  return [
    // A loop that never runs leaves its variables alone.
    ...(loop.bindings.length > 0 ? [build.ifElse(build.branch(loop.source, start))] : start),
    { ...loop, bindings, body: [...body, ...each((index) => plus(index, 1), false)] },
  ];
}

function withKeyVariable(loop: Foreach, holder: Holder): Foreach {
  if (!readsOf(loop).some(({ property }) => property === "key")) return loop;
  const key = loop.key ?? holder("key");
  return withReads({ ...loop, key }, (read) => (read.property === "key" ? key : read));
}

function convertLoop(original: Foreach, conversion: Conversion): Statement[] {
  const { target } = conversion;
  const { loopReferences } = target.features;
  const item = original.item ?? (conversion.lacks(original) ? conversion.newVariable("pass") : undefined);
  const label = original.name ?? (item?.type === "Variable" ? item.name : "loop");
  const shared = loopKeysOf(original).find((key) => isReadFromOutside(key, conversion));
  const holder: Holder = (property) =>
    shared === undefined
      ? conversion.newVariable(`${label}_${property}`, original.name ?? original)
      : sharedHolder(shared, conversion)(property);
  const loop = withKeyVariable(withoutBindings({ ...original, item }), holder);
  const reads = readsOf(loop);
  const unnamed = (statements: Statement[]): Statement[] =>
    statements.map((node) => (node.type === "Foreach" ? { ...node, name: undefined } : node));

  if (shared !== undefined) return unnamed(counted(loop, holder, true));
  if (reads.length === 0) return unnamed([loop]);
  if (loopReferences.includes("item") && item?.type === "Variable")
    return unnamed([withReads(loop, (read) => ({ ...read, loop: "item", name: item.name }))]);
  if (loopReferences.includes("foreach"))
    return [withReads({ ...loop, name: label }, (read) => ({ ...read, loop: "foreach", name: label }))];
  const skipsCounting = target.semantics.foreach.countsAtEndOfBody && hasContinue(loop.body);
  if (loopReferences.includes("innermost") && !skipsCounting) return unnamed(throughInnermost(loop, holder));
  return unnamed(
    counted(
      loop,
      holder,
      reads.some(({ property }) => NEED_TOTAL.has(property)),
    ),
  );
}

function sharedHolder(key: string, conversion: Conversion): Holder {
  return (property) =>
    conversion.sharedVariable(`${key} ${property}`, `${key.replace(/^\w+ /, "")}_${property}`);
}

function strayFromCounters(read: LoopProperty, conversion: Conversion): Expression {
  const holder = sharedHolder(loopKeyOf(read), conversion);
  const value = fromCounters(read.property, holder);
  const isFlag = read.property === "first" || read.property === "last";
  // Smarty 2 works both out from the counters, and so holds them true of a loop that never ran.
  return isFlag && !conversion.source.semantics.foreach.derivesProperties
    ? build.binary(holder("iteration"), "&&", value)
    : value;
}

export const loopProperties: Codemod = {
  name: "loop-properties",
  reason:
    "Dialects find a loop by its name, by its item or as the innermost, and know different properties of it. " +
    "What is missing, or is read outside the loop, is counted in variables.",
  example: {
    from: "smarty2",
    to: "fenom",
    before: "{if $a}{foreach from=$a item=v name=w}{$smarty.foreach.w.iteration}{/foreach}{/if}",
    after: "{if $a}{foreach $a as $v}{$v@index + 1}{/foreach}{/if}",
  },
  rewriter(conversion) {
    const { site, template } = conversion;
    let strays: ReadonlySet<Node["range"]> | undefined;
    const readLoops = new Set(findAll(template, "LoopProperty").map(loopKeyOf));
    return {
      LoopProperty(read) {
        if (read.loop === "section" || read.loop === "innermost") return undefined;
        strays ??= new Set(strayLoopProperties(template).map(({ range }) => range));
        if (!strays.has(read.range)) return undefined;
        if (site.has(definedLoops, loopKeyOf(read))) return strayFromCounters(read, conversion);
        conversion.report(unknownLoop, read, read.name);
        return build.nullValue();
      },
      Foreach(loop, ancestors) {
        const key = loopKeyOf({ loop: "foreach", name: loop.name ?? "" });
        if (readLoops.has(key)) reviewNamesakes(loop, key, ancestors, conversion);
        const holder: Holder = (property) => conversion.newVariable(property, loop);
        const steps =
          conversion.source.semantics.foreach.countsAtEndOfBody && countingAtEnd(loop, holder, conversion);
        return (steps || [loop]).flatMap((node) =>
          node.type === "Foreach" ? convertLoop(node, conversion) : node,
        );
      },
    };
  },
};
