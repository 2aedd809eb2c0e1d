import { ASSUMED, COUNT, INTEGER, isOnly } from "../../src/analysis/kinds.ts";
import * as build from "../../src/ast/build.ts";
import type { Expression, For, Foreach, Statement, While } from "../../src/ast/index.ts";
import { some } from "../../src/ast/walk.ts";
import type { Codemod, Conversion } from "../codemod.ts";
import { integerOf, negate, optionalArguments, plus } from "../forms.ts";
import { atEndOfPass, forInPlaceOf, isReadAfter } from "./loop-nodes.ts";

/** The first and last value of a loop that is sure to count upwards, one whole number at a time. */
function endsOf(loop: For, { values }: Conversion): readonly [Expression, Expression] | undefined {
  if (loop.max || loop.otherwise || (loop.step && integerOf(loop.step) !== 1)) return undefined;
  const [from, to] = [values.kindsOf(loop.from, ASSUMED.number), values.kindsOf(loop.to, ASSUMED.number)];
  if (loop.bounds === "inclusive") return isOnly(from | to, INTEGER) ? [loop.from, loop.to] : undefined;
  const start = integerOf(loop.from);
  const leastStop = integerOf(loop.to) ?? (isOnly(to, COUNT) ? 0 : undefined);
  if (start === undefined || leastStop === undefined || start > leastStop) return undefined;
  return [build.number(start), plus(loop.to, -1)];
}

function asForeach(loop: For, source: Expression): Foreach {
  const { range, openTag, closeTag, counter, bindings, body, otherwise } = loop;
  return { type: "Foreach", range, openTag, closeTag, source, item: counter, bindings, body, otherwise };
}

function convertFor(loop: For, conversion: Conversion): Statement | undefined {
  const ends = endsOf(loop, conversion);
  if (ends) {
    const [from, to] = ends;
    const range: Expression = { type: "NumberRange", from, to };
    if (!conversion.lacks(range)) return asForeach(loop, range);
    const counter = loop.counter ?? conversion.newVariable("pass");
    const inclusive: For = { ...loop, counter, from, to, step: undefined, bounds: "inclusive" };
    if (!conversion.lacks(inclusive)) return inclusive;
  }
  const counted = conversion.helper(
    "for_range",
    loop.from,
    ...optionalArguments([loop.to, loop.step, loop.max]),
  );
  return counted && asForeach(loop, counted);
}

/** Template Lite leaves the counter at its last value. Smarty steps once more, or leaves null if it never ran. */
function keepingCounter(loop: For, counter: Expression, conversion: Conversion): Statement[] | undefined {
  const own = conversion.newVariable(counter.type === "Variable" ? `each_${counter.name}` : "pass");
  const isInclusive = loop.bounds === "inclusive";
  const step = build.assign(counter, build.binary(own, "+", loop.step ?? build.number(1)));
  const body = [build.assign(counter, own), ...(isInclusive ? atEndOfPass(loop.body, [step]) : loop.body)];
  const converted = convertFor({ ...loop, counter: own, body }, conversion);
  return converted && [...(isInclusive ? [build.assign(counter, build.nullValue())] : []), converted];
}

function convertWhile(loop: While): Statement[] {
  const run = (expression: Expression): Statement => ({ type: "Evaluate", expression });
  const body = loop.advance ? atEndOfPass(loop.body, [run(loop.advance)]) : loop.body;
  const plain: While = { ...loop, setup: [], advance: undefined, otherwise: undefined, body };
  const whole = loop.otherwise
    ? build.ifElse(build.branch(negate(loop.test), loop.otherwise.body), build.branch(undefined, [plain]))
    : plain;
  return [...loop.setup.map(run), whole];
}

/** `{foreach 1..$n as $i}` as `{for $i = 1 to $n}`. An empty range skips `{foreachelse}`. */
function rangeAsFor(loop: Foreach, conversion: Conversion): For | undefined {
  const { source, item, body } = loop;
  if (source.type !== "NumberRange" || !conversion.lacks(source) || loop.key || loop.bindings.length > 0)
    return undefined;
  if (some(body, ({ type }) => type === "LoopProperty")) return undefined;
  const counter = item ?? conversion.newVariable("pass");
  return forInPlaceOf(loop, { counter, from: source.from, to: source.to, bounds: "inclusive" }, conversion);
}

export const countingLoops: Codemod = {
  name: "counting-loops",
  reason:
    "Template Lite's `{for}` stops short of its end and counts in either direction, Smarty's includes the end, " +
    "and Fenom 3 has ranges in its place.",
  example: {
    from: "templatelite",
    to: "fenom",
    before: "{for start=1 stop=4 value=n}{$n}{/for}{for start=$a stop=$b value=n}{$n}{/for}",
    after: "{foreach 1..3 as $n}{$n}{/foreach}{foreach $a|for_range:$b as $n}{$n}{/foreach}",
  },
  rewriter(conversion) {
    return {
      For(loop) {
        if (!conversion.lacks(loop)) return undefined;
        const endsAlike = loop.bounds === "exclusive" && conversion.lacks({ ...loop, bounds: "inclusive" });
        const readsProperties = some(
          loop.body,
          (node) => node.type === "LoopProperty" && node.loop === "item",
        );
        return loop.counter && !endsAlike && !readsProperties && isReadAfter(loop, loop.counter, conversion)
          ? keepingCounter(loop, loop.counter, conversion)
          : convertFor(loop, conversion);
      },
      Foreach: (loop) => rangeAsFor(loop, conversion),
      While: (loop) =>
        (loop.advance || loop.setup.length > 0) && conversion.lacks(loop) ? convertWhile(loop) : undefined,
    };
  },
};
