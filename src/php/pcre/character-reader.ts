import { UnsupportedError } from "../runtime.ts";
import type { PhpVersion } from "../value.ts";
import {
  casesOf,
  isHorizontalSpace,
  isVerticalSpace,
  namedClass,
  not,
  unicodeProperty,
} from "./character-sets.ts";
import { type CharacterTest, PatternError } from "./syntax.ts";

const CONTROLS = new Map(Object.entries({ a: 7, b: 8, e: 27, f: 12, n: 10, r: 13, t: 9 }));
const SHORTHANDS = new Map(Object.entries({ d: "digit", s: "space", w: "word" }));
const VERTICAL_TAB = 11;

/** A position in a pattern, and the reading of all that stands for one character. */
export class CharacterReader {
  index = 0;
  readonly source: string;
  readonly isUnicode: boolean;
  readonly version: PhpVersion;

  constructor(source: string, isUnicode: boolean, version: PhpVersion) {
    this.source = source;
    this.isUnicode = isUnicode;
    this.version = version;
  }

  get isAtEnd(): boolean {
    return this.index >= this.source.length;
  }

  /** Moves past a match of a sticky pattern, if there is one here. */
  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.index;
    const match = pattern.exec(this.source);
    if (match) this.index = pattern.lastIndex;
    return match;
  }

  nextCode(): number {
    const code = this.source.codePointAt(this.index);
    if (code === undefined) throw new PatternError("the pattern ends too early");
    this.index += code > 0xffff ? 2 : 1;
    return code;
  }

  /** Only PHP 8 lets the `u` flag widen `\w` and its kin. */
  namedClass(name: string): CharacterTest {
    const test = namedClass(name, this.isUnicode && this.version === 8);
    if (!test) throw new PatternError("unknown POSIX class name");
    return test;
  }

  range(first: number, last: number, caseless: boolean): CharacterTest {
    const test: CharacterTest = (code) => code >= first && code <= last;
    return caseless ? (code) => casesOf(code, this.isUnicode).some(test) : test;
  }

  /** After a backslash: a set such as `\d`, or the code of one character. */
  escape(): CharacterTest | number {
    const set = this.take(/[dswhv]|p(?:\{(\^?)([^}]*)\}|([a-z]))/iy);
    if (set) {
      const [[letter = ""], caret, name, shortName] = set;
      const test = this.#set(letter.toLowerCase(), name ?? shortName ?? "");
      return letter < "a" !== (caret === "^") ? not(test) : test;
    }
    const number = this.take(/([0-7]{1,3})|x\{([\da-fA-F]+)\}|x([\da-fA-F]{0,2})/y);
    if (number) {
      const code = number[1] ? parseInt(number[1], 8) : parseInt(`0${number[2] ?? number[3]}`, 16);
      if (code > (this.isUnicode ? 0x10ffff : 0xff)) throw new PatternError("character value is too large");
      return code;
    }
    if (this.take(/c/y)) return String.fromCodePoint(this.nextCode()).toUpperCase().charCodeAt(0) ^ 0x40;
    const [letter] = this.take(/[a-zA-Z]/y) ?? [];
    if (letter === undefined) return this.nextCode();
    if (/[CNXgko]/.test(letter)) throw new UnsupportedError(`\\${letter} in this pattern`);
    const control = CONTROLS.get(letter);
    if (control === undefined && (this.version === 8 || /[lLuUpP]/.test(letter))) {
      throw new PatternError("unrecognized character follows \\");
    }
    return control ?? letter.charCodeAt(0);
  }

  #set(letter: string, property: string): CharacterTest {
    const name = SHORTHANDS.get(letter);
    if (name === undefined) {
      return letter === "p"
        ? unicodeProperty(property)
        : letter === "h"
          ? isHorizontalSpace
          : isVerticalSpace;
    }
    const test = this.namedClass(name);
    return letter === "s" && this.version === 5 ? (code) => code !== VERTICAL_TAB && test(code) : test;
  }

  #classMember(caseless: boolean): CharacterTest | number {
    const [, caret, name] = this.take(/\[:(\^?)([a-z]+):\]/y) ?? [];
    if (name === undefined) return this.take(/\\/y) ? this.escape() : this.nextCode();
    const isCased = (name === "upper" || name === "lower") && !(this.isUnicode && this.version === 8);
    const test = this.namedClass(caseless && isCased ? "alpha" : name);
    return caret ? not(test) : test;
  }

  /** After the opening bracket. */
  characterClass(caseless: boolean): CharacterTest {
    if (this.take(/:\^?[a-z]+:\]/y))
      throw new PatternError("POSIX classes are supported only within a class");
    const isNegated = this.take(/\^/y) !== null;
    const members: CharacterTest[] = [];
    do {
      const first = this.#classMember(caseless);
      const last = this.take(/-(?!\])/y) ? this.#classMember(caseless) : first;
      if (typeof first === "number" && typeof last === "number") {
        if (last < first) throw new PatternError("range out of order in character class");
        members.push(this.range(first, last, caseless));
      } else if (first !== last && this.version === 8) {
        throw new PatternError("invalid range in character class");
      } else {
        const parts = first === last ? [first] : [first, "-".charCodeAt(0), last];
        members.push(
          ...parts.map((part) => (typeof part === "number" ? this.range(part, part, caseless) : part)),
        );
      }
    } while (!this.take(/\]/y));
    return (code) => members.some((test) => test(code)) !== isNegated;
  }
}
