import type { Expression } from "../ast/index.ts";
import { surprisingMeaning } from "../diagnostics/catalogue/engine-defects.ts";
import type { Range } from "../diagnostics/position.ts";
import type { Context } from "./context.ts";
import { not, number, outerRange } from "./nodes.ts";
import { type Chain, binary, resolve } from "./operators.ts";

/** The `is not div by 3` of Template Lite and Smarty. */
interface TestWords {
  readonly name: string;
  readonly by: Expression | null;
  readonly negated: boolean;
  readonly range: Range;
}

export function test(subject: Expression, { name, by, negated, range }: TestWords): Expression {
  const { start } = outerRange(subject);
  return { type: "Test", subject, name, ...(by && { by }), negated, range: { start, end: range.end } };
}

/** Smarty pastes the divisor after the subject, so in `$a + 1 is div by 3` it divides the `1` alone. */
export function pastedTest(context: Context, subject: Chain, words: TestWords): Expression {
  const { name, by, negated, range } = words;
  const whole = resolve(context, subject);
  if (!by || whole.type !== "Binary" || whole.parenthesized || "*/%".includes(whole.operator))
    return test(whole, words);
  context.report(surprisingMeaning, range, `divides only what follows \`${whole.operator}\` in this test`);
  const divided = resolve(context, [subject, binary(name === "div" ? "%" : "/", range), by]);
  const at = outerRange(divided);
  const remainder =
    name === "div" ? divided : resolve(context, [number("1", at), binary("&", range), divided]);
  return (name === "odd") === negated ? not(remainder, "is", at) : remainder;
}
