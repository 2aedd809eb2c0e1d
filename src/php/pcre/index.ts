import type { Bytes } from "../bytes.ts";
import { checkStringSize, type PhpRuntime, UnsupportedError, warned } from "../runtime.ts";
import { replaceEach } from "../text.ts";
import { isValidUtf8 } from "../utf8.ts";
import { Matcher } from "./matcher.ts";
import { parsePattern } from "./parser.ts";
import { compilePattern, type Program } from "./program.ts";
import { PatternError } from "./syntax.ts";

export interface Match {
  readonly start: number;
  readonly end: number;
  /** The whole match, then each group up to the last that took part. One that took no part is "". */
  readonly groups: Bytes[];
}

const MAX_CACHED_PROGRAMS = 200;
const MAX_PATTERN_LENGTH = 65_536;
const GROUP_IN_REPLACEMENT = /\\([\\$])|[\\$](\d\d?)|\$\{(\d\d?)\}/g;

const programs = new Map<string, Program>();

function compiled(pattern: Bytes, php: PhpRuntime): Program | undefined {
  const key = php.version + pattern;
  let program = programs.get(key);
  if (program) return program;
  if (pattern.length > MAX_PATTERN_LENGTH) throw new UnsupportedError("so large a pattern");
  try {
    program = compilePattern(parsePattern(pattern, php.version));
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    php.spend("steps", pattern.length);
    return warned(`The regular expression is not valid: ${error.message}`, undefined, php);
  }
  php.spend("steps", program.size);
  if (programs.size >= MAX_CACHED_PROGRAMS) programs.clear();
  programs.set(key, program);
  return program;
}

/** The first `limit` matches. There is no answer for a bad pattern, or for bad UTF-8 under the `u` flag. */
export function findMatches(
  pattern: Bytes,
  subject: Bytes,
  php: PhpRuntime,
  limit = Infinity,
): Match[] | undefined {
  const program = compiled(pattern, php);
  if (!program || (program.isUnicode && !isValidUtf8(subject))) return undefined;
  const matcher = new Matcher(program, subject, php);
  const { slots } = matcher;
  const matches: Match[] = [];
  for (let start = -1, end = 0; matches.length < limit && matcher.search(end, start === end);) {
    [start = 0, end = 0] = slots;
    let count = program.groupCount + 1;
    while (slots[2 * count - 2] === -1) count--;
    php.spend("steps", count);
    // PHP 5 steps past an empty match by one byte, into the middle of a character.
    if (
      php.version === 5 &&
      program.isUnicode &&
      limit > 1 &&
      start === end &&
      subject.charCodeAt(end) > 0x7f
    ) {
      throw new UnsupportedError("an empty match before a multibyte character");
    }
    const groups: Bytes[] = [];
    for (let group = 0; group < count; group++)
      groups.push(subject.slice(slots[2 * group], slots[2 * group + 1]));
    matches.push({ start, end, groups });
  }
  return matches;
}

/** For each group of a pattern, the whole match included, its name if it has one. */
export function groupNames(pattern: Bytes, php: PhpRuntime): (string | undefined)[] {
  const program = compiled(pattern, php);
  const names = new Array<string | undefined>((program?.groupCount ?? 0) + 1).fill(undefined);
  for (const [name, group] of program?.groupNames ?? []) names[group] = name;
  return names;
}

function substitute(replacement: Bytes, groups: readonly Bytes[], php: PhpRuntime): Bytes {
  return replaceEach(
    replacement,
    GROUP_IN_REPLACEMENT,
    php,
    ([, escaped, group, braced]) => escaped ?? groups[Number(group ?? braced)] ?? "",
  );
}

export function pregReplace(
  pattern: Bytes,
  replacement: Bytes | ((groups: Bytes[]) => Bytes),
  subject: Bytes,
  php: PhpRuntime,
  limit = Infinity,
): Bytes | null {
  const matches = findMatches(pattern, subject, php, limit);
  if (!matches) return null;
  let result = "";
  let copied = 0;
  for (const { start, end, groups } of matches) {
    result += subject.slice(copied, start);
    result += typeof replacement === "string" ? substitute(replacement, groups, php) : replacement(groups);
    checkStringSize(result.length, php);
    copied = end;
  }
  return result + subject.slice(copied);
}

interface SplitOptions {
  /** The most pieces to make, not counting captured delimiters. */
  readonly limit?: number;
  readonly dropsEmpty?: boolean;
  readonly keepsDelimiters?: boolean;
}

export function pregSplit(
  pattern: Bytes,
  subject: Bytes,
  php: PhpRuntime,
  options: SplitOptions = {},
): Bytes[] | null {
  if (pattern.includes("\\K")) throw new UnsupportedError("splitting by a pattern with \\K");
  const matches = findMatches(pattern, subject, php);
  if (!matches) return null;
  const isKept = (piece: Bytes): boolean => piece !== "" || !options.dropsEmpty;
  const pieces: Bytes[] = [];
  let left = options.limit ?? Infinity;
  let copied = 0;
  for (const { start, end, groups } of matches) {
    if (left <= 1) break;
    const piece = subject.slice(copied, start);
    if (isKept(piece)) left--;
    pieces.push(piece, ...(options.keepsDelimiters ? groups.slice(1) : []));
    copied = end;
  }
  return [...pieces, subject.slice(copied)].filter(isKept);
}
