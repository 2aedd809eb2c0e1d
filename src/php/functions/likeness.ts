import type { Bytes } from "../bytes.ts";
import { type PhpRuntime, UnsupportedError } from "../runtime.ts";
import { COMPARISONS_PER_STEP } from "../text.ts";
import { PhpFloat } from "../value.ts";
import { define, type Definitions } from "./definition.ts";

const LONGEST_FOR_PHP_5 = 255;

function levenshtein(from: Bytes, to: Bytes, php: PhpRuntime): number {
  if (php.version === 5 && Math.max(from.length, to.length) > LONGEST_FOR_PHP_5)
    throw new UnsupportedError("levenshtein of long text");
  php.spend("steps", (from.length * to.length) / COMPARISONS_PER_STEP);
  const row = Uint32Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let line = 0; line < from.length; line++) {
    let diagonal = line;
    let left = line + 1;
    for (let column = 1; column <= to.length; column++) {
      const above = row[column] ?? 0;
      left = row[column] = Math.min(above + 1, left + 1, diagonal + Number(from[line] !== to[column - 1]));
      diagonal = above;
    }
  }
  return to === "" ? from.length : (row[to.length] ?? 0);
}

/** The first of the longest common runs, and so on to its left and to its right. */
function commonBytes(one: Bytes, other: Bytes, php: PhpRuntime): number {
  let best = { length: 0, inOne: 0, inOther: 0 };
  for (let inOne = 0; inOne < one.length; inOne++) {
    let compared = other.length;
    for (let inOther = 0; inOther < other.length; inOther++) {
      let length = 0;
      while (inOne + length < one.length && one[inOne + length] === other[inOther + length]) length++;
      if (length > best.length) best = { length, inOne, inOther };
      if ((compared += length) > php.limits.steps * COMPARISONS_PER_STEP) break;
    }
    php.spend("steps", compared / COMPARISONS_PER_STEP);
  }
  const { length, inOne, inOther } = best;
  if (length === 0) return 0;
  const before = commonBytes(one.slice(0, inOne), other.slice(0, inOther), php);
  return before + length + commonBytes(one.slice(inOne + length), other.slice(inOther + length), php);
}

export const LIKENESS_FUNCTIONS: Definitions = {
  levenshtein: define(["string", "string", "...mixed"], "int", ([from, to, ...costs], php) => {
    if (costs.length > 0) throw new UnsupportedError("levenshtein with costs");
    return levenshtein(from, to, php);
  }),
  similar_text: define(
    ["string", "string", "mixed?"],
    "int",
    ([one, other], php, assign) => {
      const common = commonBytes(one, other, php);
      assign(new PhpFloat((common * 200) / (one.length + other.length || 1)));
      return common;
    },
    { reference: 2 },
  ),
};
