import * as build from "../../src/ast/build.ts";
import type { Expression, For, Foreach, Statement, While } from "../../src/ast/index.ts";
import type { Codemod, Conversion } from "../codemod.ts";
import { integerOf, negate } from "../forms.ts";
import { forInPlaceOf } from "../loops/loop-nodes.ts";
import { refuse } from "../statements/refusals.ts";
import { branching } from "./choices.ts";
import { lacksExpressions } from "./lacks.ts";

/** The most passes that a section can count on 32-bit PHP. */
const ENDLESS = 2 ** 31 - 1;

/** The first and last number of a list that counts upwards one by one. */
function endsOf(source: Expression, { source: dialect }: Conversion): readonly [number, number] | undefined {
  const isRange = source.type === "Modifier" && ["for_range", "legacy_range"].includes(source.name);
  const [from, to, step] = isRange ? [source.input, ...source.args] : [];
  const [first, last] = [integerOf(from), integerOf(to)];
  if (step || first === undefined || last === undefined || first > last) return undefined;
  return dialect.php === 8 ? [first, last] : undefined;
}

function asFor(loop: Foreach, conversion: Conversion): For | undefined {
  const ends = endsOf(loop.source, conversion);
  if (!ends || loop.key || loop.otherwise) return undefined;
  const [from, to] = [build.number(ends[0]), build.number(ends[1] + 1)];
  return forInPlaceOf(loop, { counter: loop.item, from, to, bounds: "exclusive" }, conversion);
}

function asSection(loop: While, conversion: Conversion): Statement {
  const { range, openTag, closeTag, test, body } = loop;
  if (!conversion.hasSupport || loop.otherwise) return refuse(loop, loop, conversion);
  // All files of a page share their sections.
  const { name } = conversion.sharedVariable(`while ${conversion.template.name} ${range?.start}`, "while");
  const leave =
    test.type === "Boolean" && test.value ? [] : [branching(negate(test), [build.tag("break", [])], [])];
  return {
    type: "Section",
    range,
    openTag,
    closeTag,
    name,
    loop: build.number(ENDLESS),
    body: [...leave, ...body],
  };
}

export const plainLoops: Codemod = {
  name: "plain-loops",
  reason:
    "Template Lite and Smarty 2 cannot leave a loop, so the bootstrap adds `{break}` and `{continue}`. Smarty 2 " +
    "has no `{while}` either, and repeats a section until it breaks.",
  example: {
    from: "fenom",
    to: "templatelite",
    before: "{foreach 1..9 as $n}{if $n > 3}{break}{/if}{$n}{/foreach}",
    after: "{for start=1 stop=10 value=n}{if $n > 3}{break}{/if}{$n}{/for}",
  },
  rewriter(conversion) {
    if (!lacksExpressions(conversion)) return undefined;
    return {
      Jump: (jump) =>
        conversion.hasSupport && jump.levels === 1
          ? { ...build.tag(jump.kind, []), range: jump.range }
          : undefined,
      While: (loop) => (conversion.lacks(loop) ? asSection(loop, conversion) : undefined),
      Foreach(loop) {
        const { source, otherwise } = loop;
        const isRange = source.type === "Modifier" && source.name === "legacy_range";
        // An empty range skips `{foreachelse}`, and the array that stands for it would not.
        const plain = isRange && otherwise ? { ...loop, otherwise: undefined } : loop;
        return asFor(plain, conversion) ?? plain;
      },
    };
  },
};
