const MARKS = new Map([
  [" ", "·"],
  ["\t", "→"],
  ["\r", "␍"],
  ["\n", "↵"],
]);

/** Gives every character that a terminal would hide or obey a shape. A byte that is not UTF-8 shows as `\xE9`. */
export function visible(text: string): string {
  return text.replace(/[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}]/gu, (character) => {
    const code = character.codePointAt(0) ?? 0;
    const hex = (value: number, digits: number): string =>
      value.toString(16).toUpperCase().padStart(digits, "0");
    if (code >= 0xdc80 && code <= 0xdcff) return `\\x${hex(code & 0xff, 2)}`;
    return MARKS.get(character) ?? `<U+${hex(code, 4)}>`;
  });
}
