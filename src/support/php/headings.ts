import { tokenize } from "./tokens.ts";

/** The comment above each part of a template's PHP file. `PhpBlocks::HEADING` in the library reads it too. */
export const HEADING = /^\/\/ \{php_block part=(\d+)\}/;

export function heading(part: number, line: number): string {
  return `// {php_block part=${part}}, from line ${line}`;
}

/** The code below each heading, by its number. Only a real comment is a heading, and no line of a string. */
export function splitAtHeadings(source: string): Map<number, string> {
  const parts = new Map<number, string>();
  let part: number | undefined;
  for (const { type, text } of tokenize(source) ?? []) {
    const number = type === "T_COMMENT" ? HEADING.exec(text)?.[1] : undefined;
    if (number !== undefined) parts.set((part = Number(number)), "\n");
    else if (part !== undefined) parts.set(part, `${parts.get(part)}${text}`);
  }
  return parts;
}
