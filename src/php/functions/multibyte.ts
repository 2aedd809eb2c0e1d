import { type Bytes, bytesToText, isAscii } from "../bytes.ts";
import { type Charset, decodeCharset, encodeCharset, findCharset, isValidIn } from "../charsets.ts";
import { type PhpRuntime, refuse, UnsupportedError } from "../runtime.ts";
import { characters, scrub } from "../utf8.ts";
import { PhpArray } from "../value.ts";
import { chargeSearch } from "../text.ts";
import { define, type Definition, type Definitions, textFunction } from "./definition.ts";
import { chunks, sliceBounds } from "./strings.ts";

/** In the order of the `MB_CASE_*` constants. */
export const CASE_MODES = ["upper", "lower", "title"] as const;

/** Scripts whose characters are all one column wide. */
const NARROW = /^[\0-\u10ff\u1e00-\u22ff]*$/;
/** Latin, Greek and Cyrillic letters of old standing, and scripts without case: every Unicode version agrees on them. */
const STABLE_CASE = /^[\0-\u017f\u0386-\u03ce\u0400-\u045f\u0490\u0491\u1ea0-\u1ef9\P{Cased}]*$/u;

/** Without a name, PHP 5.2 assumes Latin-1. */
function charsetNamed(name: Bytes | undefined, php: PhpRuntime): Charset {
  if (name === undefined) return php.version === 5 ? "iso-8859-1" : "utf-8";
  const charset = name === "8bit" ? "iso-8859-1" : findCharset(name);
  if (!charset) throw new UnsupportedError(`the character set ${name}`);
  return charset;
}

function split(text: Bytes, name: Bytes | undefined, php: PhpRuntime): Bytes | Bytes[] {
  if (charsetNamed(name, php) !== "utf-8" || isAscii(text)) return text;
  php.spend("steps", text.length / 8);
  return characters(text);
}

function joined(part: Bytes | Bytes[]): Bytes {
  return typeof part === "string" ? part : part.join("");
}

/** Decodes as mbstring does on PHP 8, where a broken sequence becomes a question mark. */
function decode(text: Bytes, charset: Charset, php: PhpRuntime): string {
  return charset === "utf-8" && php.version === 8
    ? bytesToText(scrub(text, "?"))
    : decodeCharset(text, charset);
}

function mapCase(text: string, mode: "upper" | "lower", php: PhpRuntime): string {
  const map = (part: string): string => (mode === "upper" ? part.toUpperCase() : part.toLowerCase());
  if (isAscii(text)) return map(text);
  if (php.version === 5 && !STABLE_CASE.test(text))
    throw new UnsupportedError("the case of these letters on PHP 5");
  // One letter at a time, since PHP has no rule for the final sigma. PHP 5 never makes two letters of one.
  return text.replace(/[^]/gu, (letter) => {
    const mapped = map(letter);
    return php.version === 8 || mapped.length === 1 ? mapped : letter === "İ" ? "i" : letter;
  });
}

function titleCase(text: string, php: PhpRuntime): string {
  // Its Unicode tables are older, and count the soft hyphen as a dash.
  if (php.version === 5 && text.includes("\xad"))
    throw new UnsupportedError("a soft hyphen in title case on PHP 5");
  const word =
    php.version === 5
      ? /([\p{LC}\p{Mn}\p{Me}\p{Cf}\p{Lm}\p{Sk}\p{Po}])(?:[\p{LC}\p{Mn}\p{Me}\p{Cf}\p{Lm}\p{Sk}\p{Po}])*/gu
      : /(\p{Cased})[\p{Cased}\p{Case_Ignorable}]*/gu;
  return text.replace(word, (found, first: string) => {
    if (/[\u01c4-\u01cc\u01f1-\u01f3\u10d0-\u10ff\u1f80-\u1fff]/.test(first))
      throw new UnsupportedError(`the title case of ${first}`);
    const [capital = "", ...expansion] = mapCase(first, "upper", php);
    return capital + mapCase(expansion.join("") + found.slice(first.length), "lower", php);
  });
}

function convertCase(
  text: Bytes,
  mode: (typeof CASE_MODES)[number],
  name: Bytes | undefined,
  php: PhpRuntime,
): Bytes {
  const charset = charsetNamed(name, php);
  const decoded = decode(text, charset, php);
  return encodeCharset(
    mode === "title" ? titleCase(decoded, php) : mapCase(decoded, mode, php),
    charset,
    () => "?",
  );
}

function position(ignoresCase: boolean, isLast: boolean): Definition {
  return define(
    ["string", "string", "int?", "string|null?"],
    "int",
    ([text, needle, offset = 0, name], php) => {
      const charset = charsetNamed(name, php);
      const [haystack = "", wanted = ""] = [text, needle]
        .map((bytes) => decodeCharset(bytes, charset))
        .map((decoded) => (ignoresCase ? mapCase(decoded, "lower", php) : decoded));
      const letters = Array.from(haystack);
      if ((php.version === 5 && (wanted === "" || offset < 0)) || (isLast && offset !== 0)) {
        throw new UnsupportedError("a multibyte search with this needle or offset");
      }
      if (ignoresCase && text === "") return false;
      if (Math.abs(offset) > letters.length)
        return refuse("The offset is not contained in the string", false, php);
      chargeSearch(haystack, wanted, php);
      const index = isLast
        ? haystack.lastIndexOf(wanted)
        : haystack.indexOf(wanted, letters.slice(0, offset).join("").length);
      return index >= 0 && Array.from(haystack.slice(0, index)).length;
    },
  );
}

function narrowText(text: Bytes, charset: Charset): string {
  const decoded = decodeCharset(text, charset);
  if (!NARROW.test(decoded)) throw new UnsupportedError("the width of East Asian text or symbols");
  return decoded;
}

function iconv(from: Bytes, to: Bytes, text: Bytes, php: PhpRuntime): Bytes | false {
  const [target = "", option] = to.split("//");
  const [source, destination] = [charsetNamed(from, php), charsetNamed(target, php)];
  if (!isValidIn(text, source) && php.version === 8 && !option) return false;
  return encodeCharset(decodeCharset(text, source), destination, () => {
    if (option?.toUpperCase() === "IGNORE") return "";
    throw new UnsupportedError(`iconv of a character that ${target} lacks`);
  });
}

export const MULTIBYTE_FUNCTIONS: Definitions = {
  mb_strlen: define(["string", "string|null?"], "int", ([text, name], php) => split(text, name, php).length),
  mb_substr: define(
    ["string", "int", "int|null?", "string|null?"],
    "string",
    ([text, offset, length, name], php) => {
      const letters = split(text, name, php);
      return joined(letters.slice(...sliceBounds(letters.length, offset, length)));
    },
  ),
  mb_str_split: define(["string", "int?", "string|null?"], "array", ([text, size = 1, name], php) => {
    if (size < 1) return refuse("mb_str_split(): The length must be greater than 0", false, php);
    return PhpArray.list(chunks(split(text, name, php), size, php).map(joined));
  }),
  mb_strtoupper: define(["string", "string|null?"], "string", ([text, name], php) =>
    convertCase(text, "upper", name, php),
  ),
  mb_strtolower: define(["string", "string|null?"], "string", ([text, name], php) =>
    convertCase(text, "lower", name, php),
  ),
  mb_convert_case: define(["string", "int", "string|null?"], "string", ([text, number, name], php) => {
    const mode = CASE_MODES[number];
    if (!mode) throw new UnsupportedError(`mb_convert_case with mode ${number}`);
    return convertCase(text, mode, name, php);
  }),
  mb_strpos: position(false, false),
  mb_stripos: position(true, false),
  mb_strrpos: position(false, true),
  mb_strwidth: define(
    ["string", "string|null?"],
    "int",
    ([text, name], php) => narrowText(text, charsetNamed(name, php)).length,
  ),
  mb_strimwidth: define(
    ["string", "int", "int", "string?", "string|null?"],
    "string",
    ([text, start, width, marker = "", name], php) => {
      const charset = charsetNamed(name, php);
      const [letters, mark] = [narrowText(text, charset), narrowText(marker, charset)];
      if (start < 0 || start > letters.length || width <= mark.length)
        throw new UnsupportedError("mb_strimwidth with this range");
      const rest = letters.slice(start);
      return encodeCharset(
        rest.length > width ? rest.slice(0, width - mark.length) + mark : rest,
        charset,
        () => "?",
      );
    },
  ),
  mb_check_encoding: define(
    ["string", "string|null?"],
    "bool",
    ([text, name], php) => isValidIn(text, charsetNamed(name, php)),
    { hasArrayForm: true },
  ),
  mb_convert_encoding: define(
    ["string", "string", "string|null?"],
    "string",
    ([text, to, from], php) =>
      encodeCharset(decode(text, charsetNamed(from, php), php), charsetNamed(to, php), (character) => {
        if (character < "\xa0" && character > "\x7f")
          throw new UnsupportedError("converting a control character");
        return "?";
      }),
    { hasArrayForm: true },
  ),
  iconv: define(["string", "string", "string"], "string", ([from, to, text], php) =>
    iconv(from, to, text, php),
  ),
  iconv_strlen: define(
    ["string", "string|null?"],
    "int",
    ([text, name], php) => Array.from(decodeCharset(text, charsetNamed(name, php))).length,
  ),
  utf8_encode: textFunction((text) => Buffer.from(text).toString("latin1")),
  utf8_decode: textFunction((text) => encodeCharset(decodeCharset(text, "utf-8"), "iso-8859-1", () => "?")),
};
