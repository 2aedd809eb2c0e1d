import type { Bytes } from "../php/bytes.ts";
import { withoutIgnoredSpace } from "./browser-space.ts";
import type { Run } from "./version.ts";

const IS_SPACE = /[ \t\n\r\f]/;

/** Whether the new version departs from what the old one printed. */
export function differs(before: Bytes, after: Run, ignoreWhitespace = false): boolean {
  if (after.failure) return !after.failure.isUnsupported;
  if (before === after.output) return false;
  return !ignoreWhitespace || withoutIgnoredSpace(before) !== withoutIgnoredSpace(after.output);
}

export function differsInSpaceAlone(before: Bytes, { output, failure }: Run): boolean {
  const spaces = new RegExp(IS_SPACE, "g");
  return !failure && before.replace(spaces, "") === output.replace(spaces, "");
}

function commonLength(first: Bytes, second: Bytes): number {
  let length = 0;
  while (length < first.length && first[length] === second[length]) length++;
  return length;
}

/** The offset in `page` that corresponds to `offset` in `reduced`, which is the page less some white space. */
function offsetIn(page: Bytes, reduced: Bytes, offset: number): number {
  let visible = 0;
  for (let at = 0; at < offset; at++) if (!IS_SPACE.test(reduced.charAt(at))) visible++;
  const stopsAtSpace = IS_SPACE.test(reduced.charAt(offset));
  let at = 0;
  for (; at < page.length; at++) {
    const isSpace = IS_SPACE.test(page.charAt(at));
    if (visible === 0 && (stopsAtSpace || !isSpace)) break;
    if (!isSpace) visible--;
  }
  return at;
}

/** The offset of the first differing byte in each of two pages. */
export function firstDifference(before: Bytes, after: Bytes, ignoreWhitespace = false): [number, number] {
  if (!ignoreWhitespace) return [commonLength(before, after), commonLength(before, after)];
  const [first, second] = [withoutIgnoredSpace(before), withoutIgnoredSpace(after)];
  const offset = commonLength(first, second);
  return [offsetIn(before, first, offset), offsetIn(after, second, offset)];
}
