/** Templates are bytes, and nothing in them says what they are saved in. The reader knows, and chooses. */
export const ENCODINGS = {
  bytes: "Bytes, as \\xE9",
  "windows-1252": "Western (Latin-1, Windows-1252)",
  "windows-1250": "Central European (Windows-1250)",
  "iso-8859-2": "Central European (ISO 8859-2)",
  "windows-1251": "Cyrillic (Windows-1251)",
  "koi8-r": "Cyrillic (KOI8-R)",
  "windows-1253": "Greek (Windows-1253)",
  "windows-1254": "Turkish (Windows-1254)",
  "windows-1255": "Hebrew (Windows-1255)",
  "windows-1256": "Arabic (Windows-1256)",
  gbk: "Chinese (GBK)",
  big5: "Chinese (Big5)",
  shift_jis: "Japanese (Shift JIS)",
  "euc-jp": "Japanese (EUC-JP)",
  "euc-kr": "Korean (EUC-KR)",
} as const;

export type Encoding = keyof typeof ENCODINGS;

/** A byte that is no part of valid UTF-8 stands as a lone surrogate: see src/php/bytes.ts. */
const ESCAPED_BYTE = /[\udc80-\udcff]/u;

export function hasEscapedBytes(text: string): boolean {
  return ESCAPED_BYTE.test(text);
}

/** The text as it reads in `encoding`. Some of its bytes may have passed for UTF-8 by chance. */
export function recode(text: string, encoding: Encoding): string {
  if (encoding === "bytes") return text;
  const utf8 = new TextEncoder();
  const bytes = Array.from(text).flatMap((character) =>
    hasEscapedBytes(character) ? [character.charCodeAt(0) & 0xff] : [...utf8.encode(character)],
  );
  return new TextDecoder(encoding).decode(Uint8Array.from(bytes));
}
