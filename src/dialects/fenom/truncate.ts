import { type Bytes, textToBytes } from "../../php/bytes.ts";
import type { ModifierPlugin } from "../plugin.ts";
import { readUtf8 } from "../stock/characters.ts";
import { boolParameter, intParameter, stringParameter } from "../stock/parameters.ts";
import { callForText } from "../stock/php-calls.ts";

/** The engine puts the length into a pattern, and PCRE repeats nothing more often than this. */
const MAX_LENGTH = 65535;

/** Keeps `length` characters, and in the middle as many again from the end. The suffix comes on top. */
export const truncate: ModifierPlugin = (
  [input = null, limit = 80, etc = "...", byWords = false, inMiddle = false],
  { php },
) => {
  const bytes = stringParameter(input, php);
  const length = intParameter(limit, php);
  const suffix = stringParameter(etc, php);
  const keepsWords = boolParameter(byWords);
  const cutsMiddle = boolParameter(inMiddle);
  if (length > MAX_LENGTH) php.warn("truncate: the length is too big");
  const text = length < 0 || length > MAX_LENGTH || bytes.length < length ? undefined : readUtf8(bytes);
  if (text === undefined) return bytes;

  const characters = Array.from(text);
  if (characters.length < (cutsMiddle ? 2 * length : length)) return bytes;
  const piece = (start: number, brokenWords: Bytes): Bytes => {
    const kept = textToBytes(characters.slice(start, start + length).join(""));
    return keepsWords ? callForText(php, "preg_replace", brokenWords, "", kept) : kept;
  };
  const head = piece(0, "/\\s\\S*$/u") + suffix;
  if (!cutsMiddle) return head;
  // The pattern's `$` stops before a final line break, where there is room for that.
  const end = characters.length - (text.endsWith("\n") && characters.length > 2 * length ? 1 : 0);
  return head + piece(end - length, "/\\S*\\s/u");
};
