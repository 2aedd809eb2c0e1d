import { type Bytes, bytesToText } from "../bytes.ts";
import { UnsupportedError } from "../runtime.ts";
import { isValidUtf8 } from "../utf8.ts";
import type { PhpVersion } from "../value.ts";
import { CharacterReader } from "./character-reader.ts";
import { isVerticalSpace } from "./character-sets.ts";
import { type Anchor, type ParsedPattern, PatternError, type PatternNode } from "./syntax.ts";

const CLOSING = new Map(Object.entries({ "(": ")", "[": "]", "{": "}", "<": ">" }));
const MODIFIERS = { 5: /^[imsxeADSUXu \n]*$/, 8: /^[imsxnADSUXuJ \n\r]*$/ } as const;
const ESCAPED_ANCHORS = new Map<string, Anchor>(
  Object.entries({ A: "start", z: "end", Z: "endOrFinalBreak", G: "searchStart" } as const),
);
const QUANTIFIER = /(?:([*+?])|\{(\d+)(,?)(\d*)\})([?+]?)/y;
const MAX_NESTING = 250;
const MAX_REPEAT = 65_535;
const LINE_FEED = 10;
const EMPTY: PatternNode = { type: "sequence", items: [] };

class PatternParser extends CharacterReader {
  groupCount = 0;
  readonly groupNames = new Map<string, number>();
  /** The letters of the options that hold here. */
  #options = "";
  #depth = 0;

  /** Reads up to a closing parenthesis or the end. Options that are set inside end with it. */
  choice(options: string): PatternNode {
    if (++this.#depth > MAX_NESTING) throw new PatternError("parentheses are too deeply nested");
    const outer = this.#options;
    this.#options = options;
    const sequences = [this.#sequence()];
    while (this.take(/\|/y)) sequences.push(this.#sequence());
    this.#options = outer;
    this.#depth--;
    return sequences.length > 1 ? { type: "choice", options: sequences } : (sequences[0] ?? EMPTY);
  }

  #has(option: string): boolean {
    return this.#options.includes(option);
  }

  #skipIgnored(): void {
    while (this.take(/\(\?#[^)]*\)/y) ?? (this.#has("x") && this.take(/[ \t-\r]+|#[^\n]*/y)));
  }

  #sequence(): PatternNode {
    const items: PatternNode[] = [];
    for (this.#skipIgnored(); !this.isAtEnd && !this.take(/(?=[|)])/y); this.#skipIgnored()) {
      if (this.take(QUANTIFIER)) throw new PatternError("nothing to repeat");
      items.push(this.#quantified(this.#atom()));
    }
    return items.length > 1 ? { type: "sequence", items } : (items[0] ?? EMPTY);
  }

  #quantified(body: PatternNode): PatternNode {
    this.#skipIgnored();
    const match = this.take(QUANTIFIER);
    if (!match) return body;
    const [, sign, least, comma, most, suffix] = match;
    const min = sign ? Number(sign === "+") : Number(least);
    const max = sign === "?" ? 1 : sign || (comma && !most) ? Infinity : Number(most || least);
    if (min > max || min > MAX_REPEAT || (max > MAX_REPEAT && most))
      throw new PatternError("bad numbers in {}");
    if (body.type === "look" && this.version === 5) throw new UnsupportedError("a repeated assertion");
    if (this.source[match.index - 1] !== ")" && ["anchor", "boundary", "resetStart"].includes(body.type)) {
      throw new PatternError("nothing to repeat");
    }
    const greed = suffix === "+" ? "possessive" : (suffix === "?") !== this.#has("U") ? "lazy" : "greedy";
    return { type: "repeat", body, min, max, greed };
  }

  #literal(code: number): PatternNode {
    return { type: "character", test: this.range(code, code, this.#has("i")) };
  }

  #atom(): PatternNode {
    const code = this.nextCode();
    switch (String.fromCodePoint(code)) {
      case "(":
        return this.#group();
      case "[":
        return { type: "character", test: this.characterClass(this.#has("i")) };
      case ".":
        return { type: "character", test: this.#has("s") ? () => true : (other) => other !== LINE_FEED };
      case "^":
        return { type: "anchor", anchor: this.#has("m") ? "lineStart" : "start" };
      case "$":
        return {
          type: "anchor",
          anchor: this.#has("m") ? "lineEnd" : this.#has("D") ? "end" : "endOrFinalBreak",
        };
      case "\\":
        return this.#escaped();
      default:
        return this.#literal(code);
    }
  }

  #reference(group: number | string): PatternNode {
    return { type: "reference", group, caseless: this.#has("i") };
  }

  #escaped(): PatternNode {
    const [letter = ""] = this.take(/[AzZGbBKR]/y) ?? [];
    const anchor = ESCAPED_ANCHORS.get(letter);
    if (anchor) return { type: "anchor", anchor };
    if (letter === "K") return { type: "resetStart" };
    if (letter === "R") {
      const pair: PatternNode = { type: "sequence", items: [this.#literal(13), this.#literal(LINE_FEED)] };
      return {
        type: "atomic",
        body: { type: "choice", options: [pair, { type: "character", test: isVerticalSpace }] },
      };
    }
    if (letter) return { type: "boundary", negated: letter === "B", isWord: this.namedClass("word") };

    const start = this.index;
    const group = Number(this.take(/[1-9]\d*/y)?.[0]);
    if (group < 10 || group <= this.groupCount) return this.#reference(group);
    this.index = start;
    const [, number, braced, name] = this.take(/g(\d+)|g\{(-?\d+)\}|(?:k[<{']|g\{)(\w+)[>}']/y) ?? [];
    if (name !== undefined) return this.#reference(name);
    const counted = Number(number ?? braced);
    if (!Number.isNaN(counted)) return this.#reference(counted < 0 ? this.groupCount + 1 + counted : counted);
    const escape = this.escape();
    return typeof escape === "number" ? this.#literal(escape) : { type: "character", test: escape };
  }

  #body(options = this.#options): PatternNode {
    const body = this.choice(options);
    if (!this.take(/\)/y)) throw new PatternError("missing closing parenthesis");
    return body;
  }

  #capture(name?: string): PatternNode {
    const group = ++this.groupCount;
    if (name !== undefined) {
      if (this.groupNames.has(name)) throw new PatternError("two named subpatterns have the same name");
      this.groupNames.set(name, group);
    }
    return { type: "capture", group, body: this.#body() };
  }

  #group(): PatternNode {
    if (!this.take(/(?=\?|\*[A-Za-z:])/y)) return this.#has("n") ? this.#body() : this.#capture();
    const look = this.take(/\?(<?)([=!])/y);
    if (look) return { type: "look", behind: look[1] === "<", negated: look[2] === "!", body: this.#body() };
    if (this.take(/\?>/y)) return { type: "atomic", body: this.#body() };
    const [, name, referred] = this.take(/\?(?:P?<|')([A-Za-z_]\w*)[>']|\?P=(\w+)\)/y) ?? [];
    if (name !== undefined) return this.#capture(name);
    if (referred !== undefined) return this.#reference(referred);
    const [, added = "", removed = "", end] = this.take(/\?([imsxU]*)(?:-([imsxU]*))?([:)])/y) ?? [];
    if (end === undefined) throw new UnsupportedError("a pattern with recursion, conditions or verbs");
    const options = [...new Set(this.#options + added)]
      .filter((option) => !removed.includes(option))
      .join("");
    if (end === ":") return this.#body(options);
    this.#options = options;
    if (this.take(QUANTIFIER)) throw new PatternError("nothing to repeat");
    return EMPTY;
  }
}

/** Splits `/body/modifiers`. */
function splitDelimited(delimited: Bytes, version: PhpVersion): [body: Bytes, modifiers: string] {
  const text = delimited.replace(/^[ \t-\r]+/, "");
  const opening = text.charAt(0);
  if (version === 5 && text.includes("\0")) throw new UnsupportedError("a pattern with a null byte");
  if (/^[a-z\d\\\0]?$/i.test(opening))
    throw new PatternError("the delimiter must not be alphanumeric or backslash");
  const closing = CLOSING.get(opening) ?? opening;
  for (let index = 1, depth = 1; index < text.length; index++) {
    if (text[index] === "\\") index++;
    else if (text[index] === closing && --depth === 0) return [text.slice(1, index), text.slice(index + 1)];
    else if (text[index] === opening) depth++;
  }
  throw new PatternError(`no ending delimiter '${closing}' found`);
}

/** Writes `\Q…\E` as escapes of single characters. */
function expandQuotes(body: Bytes): Bytes {
  return body.replace(/\\Q([^]*?)(?:\\E|$)|\\[^]/g, (escape, quoted?: string) =>
    escape === "\\E" ? "" : (quoted?.replace(/[^\w\x80-\xff]/g, "\\$&") ?? escape),
  );
}

export function parsePattern(delimited: Bytes, version: PhpVersion): ParsedPattern {
  const [body, modifiers] = splitDelimited(delimited, version);
  if (!MODIFIERS[version].test(modifiers)) throw new PatternError("unknown modifier");
  if (/[eJ]/.test(modifiers)) throw new UnsupportedError("a pattern with the modifier e or J");
  const isUnicode = modifiers.includes("u");
  if (isUnicode && !isValidUtf8(body)) throw new PatternError("the pattern is not UTF-8");
  const source = expandQuotes(body);
  const parser = new PatternParser(isUnicode ? bytesToText(source) : source, isUnicode, version);
  const choice = parser.choice(modifiers);
  if (!parser.isAtEnd) throw new PatternError("unmatched closing parenthesis");
  const root: PatternNode = modifiers.includes("A")
    ? { type: "sequence", items: [{ type: "anchor", anchor: "searchStart" }, choice] }
    : choice;
  return { root, groupCount: parser.groupCount, groupNames: parser.groupNames, isUnicode };
}
