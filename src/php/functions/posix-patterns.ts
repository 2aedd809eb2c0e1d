import type { Bytes } from "../bytes.ts";
import { findMatches, type Match } from "../pcre/index.ts";
import { checkStringSize, type PhpRuntime, UnsupportedError } from "../runtime.ts";
import { replaceEach } from "../text.ts";
import { PhpArray } from "../value.ts";
import { define, type Definitions } from "./definition.ts";

const PIECE = /(\[\^?\]?(?:\[:[a-z]+:\]|[^\]])*\])|\\([^])|\//g;
/** What POSIX refuses or reads otherwise than PCRE: empty branches, stacked quantifiers, stray brackets, null bytes. */
const IRREGULAR = /^$|(?:^|[(|^])[|*+?{]|\|(?:$|\))|[*+?}][*+?{]|\{(?!\d+(?:,\d*)?\})|[[\\\0]/;
const LONGEST_SUBJECT = 65_535;
/** `PIECE` looks for the end of each bracket, so its time can grow with the square of this. */
const LONGEST_PATTERN = 1000;

/** The pattern with a plain letter for each bracket and each escape. */
function outlineOf(pattern: Bytes): Bytes {
  if (pattern.length > LONGEST_PATTERN) throw new UnsupportedError("so long a POSIX pattern");
  return pattern.replace(PIECE, "a");
}

/** POSIX has no escapes but for a literal character, and none at all between brackets. */
function toPcre(pattern: Bytes): Bytes {
  const outline = outlineOf(pattern);
  const isBalanced = outline.split("(").length === outline.split(")").length;
  if (!isBalanced || IRREGULAR.test(outline) || /\[[.=]|\[:[<>]|\0/.test(pattern)) {
    throw new UnsupportedError("this POSIX pattern");
  }
  return pattern.replace(PIECE, (slash, brackets?: string, escaped?: string) =>
    brackets === undefined ? (escaped ?? slash).replace(/\W/, "\\$&") : brackets.replace(/[\\/]/g, "\\$&"),
  );
}

function search(body: Bytes, flags: string, subject: Bytes, php: PhpRuntime, limit?: number): Match[] {
  const matches = subject.includes("\0")
    ? undefined
    : findMatches(`/${body}/sD${flags}`, subject, php, limit);
  if (!matches) throw new UnsupportedError("this POSIX pattern or its subject");
  return matches;
}

/** POSIX takes the longest match where PCRE takes the first, so each is checked against a longer one. */
function longestMatches(pattern: Bytes, flags: string, subject: Bytes, php: PhpRuntime): Match[] {
  const body = toPcre(pattern);
  const hasChoices = /[|*+?{]/.test(pattern);
  const hasLonger = ({ start, end }: Match): boolean =>
    subject.length > LONGEST_SUBJECT ||
    search(`^.{${start}}(?:${body})(?!.{${subject.length - end}})`, flags, subject, php, 1).length > 0;
  const matches = search(body, flags, subject, php);
  if (matches.some((match) => match.start === match.end || (hasChoices && hasLonger(match)))) {
    throw new UnsupportedError("a POSIX pattern whose match is empty or not the longest");
  }
  return matches;
}

function family(flags: string): Definitions {
  const ereg = define(["string", "string", "mixed?"], "int", ([pattern, subject, groups], php) => {
    if (groups !== undefined) throw new UnsupportedError("ereg with an array for its groups");
    return search(toPcre(pattern), flags, subject, php, 1).length > 0 && 1;
  });
  const replace = define(["mixed", "mixed", "string"], "string", ([pattern, replacement, subject], php) => {
    if (typeof pattern !== "string" || typeof replacement !== "string" || /\0|\\\\/.test(replacement)) {
      throw new UnsupportedError("ereg_replace with these arguments");
    }
    const groupCount = outlineOf(pattern).split("(").length - 1;
    let [result, copied] = ["", 0];
    for (const { start, end, groups } of longestMatches(pattern, flags, subject, php)) {
      result += subject.slice(copied, start);
      result += replaceEach(replacement, /\\(\d)/g, php, ([text, group]) =>
        Number(group) > groupCount ? text : (groups[Number(group)] ?? ""),
      );
      checkStringSize(result.length, php);
      copied = end;
    }
    return result + subject.slice(copied);
  });
  const split = define(["string", "string", "int?"], "array", ([pattern, subject, limit = -1], php) => {
    if (outlineOf(pattern).includes("^")) throw new UnsupportedError("split by an anchored pattern");
    const cuts = longestMatches(pattern, flags, subject, php).slice(
      0,
      limit === -1 ? undefined : Math.max(limit - 1, 0),
    );
    const starts = [0, ...cuts.map(({ end }) => end)];
    return PhpArray.list(starts.map((start, index) => subject.slice(start, cuts[index]?.start)));
  });
  return { [`ereg${flags}`]: ereg, [`ereg${flags}_replace`]: replace, [`split${flags}`]: split };
}

/** The `ereg` family of PHP 5, each also in its form that ignores case. */
export const POSIX_PATTERN_FUNCTIONS: Definitions = { ...family(""), ...family("i") };
