import { type Bytes, bytesToText, isAscii, textToBytes } from "./bytes.ts";
import { UnsupportedError } from "./runtime.ts";
import { isValidUtf8 } from "./utf8.ts";

const NAMES = {
  "utf-8": /^utf-?8$/i,
  ascii: /^(?:us-)?ascii$/i,
  "iso-8859-1": /^(?:iso-?8859-1|latin1)$/i,
  "iso-8859-15": /^iso-?8859-15$/i,
  "iso-8859-5": /^iso-?8859-5$/i,
  "windows-1251": /^(?:windows-|win-|cp-?)1251$/i,
  "windows-1252": /^(?:windows-|cp)1252$/i,
  "koi8-r": /^koi8-?r$/i,
  ibm866: /^(?:cp|ibm)?866$/i,
} as const;

/** The character sets that can be converted. All but UTF-8 have one byte for a character. */
export type Charset = keyof typeof NAMES;

/** Node's decoder reads Windows-1252 as Latin-1 in some releases, so the range where they differ is given here. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

const alphabets = new Map<Charset, string>();

export function findCharset(name: Bytes): Charset | undefined {
  return (Object.keys(NAMES) as Charset[]).find((charset) => NAMES[charset].test(name));
}

/** The character for each byte. */
function alphabet(charset: Charset): string {
  let letters = alphabets.get(charset);
  if (letters === undefined) {
    const bytes = Buffer.from(Array.from({ length: charset === "ascii" ? 0x80 : 0x100 }, (_, byte) => byte));
    letters = bytes.toString("latin1");
    if (charset === "windows-1252") letters = letters.replace(/[\x80-\x9f]+/, WINDOWS_1252);
    else if (charset !== "ascii" && charset !== "iso-8859-1")
      letters = new TextDecoder(charset).decode(bytes);
    alphabets.set(charset, letters);
  }
  return letters;
}

export function isValidIn(bytes: Bytes, charset: Charset): boolean {
  return charset === "utf-8" ? isValidUtf8(bytes) : charset !== "ascii" || isAscii(bytes);
}

export function decodeCharset(bytes: Bytes, charset: Charset): string {
  if (!isValidIn(bytes, charset)) throw new UnsupportedError(`text that is not valid ${charset}`);
  if (charset === "utf-8") return bytesToText(bytes);
  return bytes.replace(/[\x80-\xff]/g, (byte) => alphabet(charset).charAt(byte.charCodeAt(0)));
}

/** `substitute` answers for a character that the set lacks. */
export function encodeCharset(
  text: string,
  charset: Charset,
  substitute: (character: string) => Bytes,
): Bytes {
  if (charset === "utf-8") return textToBytes(text);
  return text.replace(/[^\0-\x7f]/gu, (character) => {
    const byte = alphabet(charset).indexOf(character);
    return byte < 0 ? substitute(character) : String.fromCharCode(byte);
  });
}
