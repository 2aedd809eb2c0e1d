import { heading, splitAtHeadings } from "./headings.ts";

/** Within the support folder. */
export const BLOCK_FOLDER = "php/";

interface PhpPart {
  readonly code: string;
  /** Where the block stood in the old template. */
  readonly line: number;
}

/** The template's name, as a path that stays within the folder and needs no escaping in a tag or a comment. */
export function blockFileName(template: string): string {
  const segments = template.split("/").filter((segment) => segment !== "");
  return `${segments.map((segment) => segment.replace(/[^\p{L}\p{N}_. -]|^\.+$/gu, "_").replace(/^\./, "_")).join("/")}.php`;
}

/** One template's PHP blocks as a file, or `undefined` if one of them runs on into the next, as an open string does. */
export function blockFile(name: string, parts: readonly PhpPart[], newline: string): string | undefined {
  const header = [
    "<?php",
    "",
    `// The PHP of ${name.replace(/\.php$/, "")}. Each part runs where the template has its tag.`,
    "// $this is the old engine's object, the parts share their local variables, and functions",
    "// such as count() and htmlspecialchars() answer as on PHP 5.",
    "",
    "return; // This file is not to be run by itself.",
  ];
  const lines = parts.flatMap(({ code, line }, at) => ["", heading(at + 1, line), code]);
  const file = [...header, ...lines, ""].join(newline);
  const read = splitAtHeadings(file);
  return parts.every(({ code }, at) => read.get(at + 1)?.trim() === code) ? file : undefined;
}
