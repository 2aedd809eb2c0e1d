import { type Bytes, isAscii } from "../bytes.ts";
import { toBytes } from "../convert.ts";
import { findMatches, groupNames, type Match, pregReplace, pregSplit } from "../pcre/index.ts";
import { type PhpRuntime, refuse, UnsupportedError } from "../runtime.ts";
import { replaceEach } from "../text.ts";
import { PhpArray, type Value } from "../value.ts";
import { define, type Definitions } from "./definition.ts";
import { replacementPairs } from "./replacing.ts";

export const PREG = {
  patternOrder: 1,
  setOrder: 2,
  noEmpty: 1,
  delimiterCapture: 2,
  splitOffsets: 4,
  invert: 1,
} as const;

const QUOTED = { 5: /[.\\+*?[^\]$(){}=!<>|:]/, 8: /[-#.\\+*?[^\]$(){}=!<>|:]/ } as const;

/** A named group is listed under its name and then under its number. */
function byGroup(values: readonly Value[], names: readonly (string | undefined)[]): PhpArray {
  const array = new PhpArray();
  values.forEach((value, group) => {
    const name = names[group];
    if (name !== undefined) array.set(name, value);
    array.set(group, value);
  });
  return array;
}

function allGroups(
  matches: readonly Match[],
  names: readonly (string | undefined)[],
  flags: number,
): PhpArray {
  if (flags === PREG.setOrder) return PhpArray.list(matches.map(({ groups }) => byGroup(groups, names)));
  return byGroup(
    names.map((_, group) => PhpArray.list(matches.map(({ groups }) => groups[group] ?? ""))),
    names,
  );
}

function replace(pattern: Value, replacement: Value, subject: Value, limit: number, php: PhpRuntime): Value {
  if (replacement instanceof PhpArray && !(pattern instanceof PhpArray)) {
    return refuse("preg_replace(): The replacement must be a string when the pattern is one", false, php);
  }
  const pairs = replacementPairs(pattern, replacement, php);
  const replaceIn = (value: Value): Bytes | null =>
    pairs.reduce<Bytes | null>(
      (text, [from, to]) =>
        text === null ? null : pregReplace(from, to, text, php, limit < 0 ? Infinity : limit),
      toBytes(value, php),
    );
  if (!(subject instanceof PhpArray)) return replaceIn(subject);
  const entries = [...subject.entries].map(([key, value]) => [key, replaceIn(value)] as const);
  return PhpArray.of(entries.filter(([, text]) => text !== null));
}

/** Shell wildcards without flags: a wildcard also matches a slash or a leading dot. */
function wildcardPattern(wildcards: Bytes): Bytes {
  if (/\[[^\]]*(?:$|[[\\])|\[[!^]?\]|\\$|\0/.test(wildcards))
    throw new UnsupportedError(`fnmatch with ${wildcards}`);
  const escape = (text: Bytes): Bytes => text.replace(/[^\w\x80-\xff-]/g, "\\$&");
  const body = wildcards.replace(
    /\[([!^]?)([^\]]+)\]|\*+|\\?[^]/g,
    (token, negation?: string, members?: string) => {
      if (members !== undefined) return `[${negation ? "^" : ""}${escape(members)}]`;
      return token === "?" ? "." : token.startsWith("*") ? ".*" : escape(token.slice(-1));
    },
  );
  return `/^${body}$/sD`;
}

export const PATTERN_FUNCTIONS: Definitions = {
  preg_match: define(
    ["string", "string", "mixed?", "int?", "int?"],
    "int",
    ([pattern, subject, target, flags, offset], php, assign) => {
      if (flags || offset) throw new UnsupportedError("preg_match with flags or an offset");
      const matches = findMatches(pattern, subject, php, 1);
      if (!matches) return false;
      if (target !== undefined) assign(byGroup(matches[0]?.groups ?? [], groupNames(pattern, php)));
      return matches.length;
    },
    { reference: 2 },
  ),
  preg_match_all: define(
    ["string", "string", "mixed?", "int?", "int?"],
    "int",
    ([pattern, subject, target, flags = 0, offset], php, assign) => {
      if (flags < 0 || flags > PREG.setOrder || offset)
        throw new UnsupportedError("preg_match_all with offsets");
      const matches = findMatches(pattern, subject, php);
      if (!matches) return false;
      if (target !== undefined) assign(allGroups(matches, groupNames(pattern, php), flags));
      return matches.length;
    },
    { reference: 2 },
  ),
  preg_replace: define(
    ["mixed", "mixed", "mixed", "int?", "mixed?"],
    "string",
    ([pattern, replacement, subject, limit = -1, count], php) => {
      if (count !== undefined) throw new UnsupportedError("preg_replace with a count");
      return replace(pattern, replacement, subject, limit, php);
    },
  ),
  preg_split: define(
    ["string", "string", "int?", "int?"],
    "array",
    ([pattern, subject, limit = -1, flags = 0], php) => {
      if (flags & PREG.splitOffsets) throw new UnsupportedError("preg_split with offsets");
      const pieces = pregSplit(pattern, subject, php, {
        limit: limit === 0 || limit === -1 ? Infinity : limit,
        dropsEmpty: (flags & PREG.noEmpty) !== 0,
        keepsDelimiters: (flags & PREG.delimiterCapture) !== 0,
      });
      return pieces ? PhpArray.list(pieces) : false;
    },
  ),
  preg_grep: define(["string", "array", "int?"], "array", ([pattern, array, flags = 0], php) => {
    if (!findMatches(pattern, "", php, 0)) return false;
    const wanted = flags & PREG.invert ? 0 : 1;
    return PhpArray.of(
      [...array.entries].filter(
        ([, value]) => findMatches(pattern, toBytes(value, php), php, 1)?.length === wanted,
      ),
    );
  }),
  preg_quote: define(["string", "string|null?"], "string", ([text, delimiter = ""], php) =>
    replaceEach(text, /[^]/g, php, ([byte]) => {
      if (byte === "\0") return "\\000";
      return QUOTED[php.version].test(byte) || byte === delimiter[0] ? `\\${byte}` : byte;
    }),
  ),
  fnmatch: define(["string", "string", "int?"], "bool", ([wildcards, text, flags], php) => {
    const hangsOnLocale = /[?[]/.test(wildcards) && !isAscii(text);
    if (flags || hangsOnLocale || text.includes("\0"))
      throw new UnsupportedError("fnmatch with these arguments");
    return findMatches(wildcardPattern(wildcards), text, php, 1)?.length === 1;
  }),
};
