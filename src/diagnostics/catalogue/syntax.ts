import { defineDiagnostic } from "../diagnostic.ts";
import { migrating } from "../example.ts";

export const unreadableTag = defineDiagnostic({
  code: "unreadable-tag",
  severity: "error",
  title: "A tag cannot be read",
  message: (tag: string, found: string | undefined) =>
    found === undefined ? `\`${tag}\` ends too early.` : `\`${found}\` is not expected in \`${tag}\`.`,
  advice:
    "Correct the tag. If the braces belong to CSS or a script, put them in {literal} ({ignore} in Fenom). " +
    "If the site has other delimiters or another dialect, pass --delimiters or --from.",
  example: migrating("smarty", "fenom", "{if $a >}x{/if}"),
});

export const neverClosed = defineDiagnostic({
  code: "never-closed",
  severity: "error",
  title: "Something is never closed",
  message: (what: string, line: number) => `${what} on line ${line} is never closed.`,
  advice: "Add the closing tag, delimiter or quote.",
  example: migrating("smarty", "fenom", "{if $a}x"),
});

export const misplacedTag = defineDiagnostic({
  code: "misplaced-tag",
  severity: "error",
  title: "A tag is out of place",
  message: (tag: string, problem: string) => `\`${tag}\` ${problem}.`,
  advice:
    "Look for a missing or extra tag above this one. " +
    "If an application's tag is closed under another name, declare it in the blockTags setting.",
  example: migrating("smarty", "fenom", "{if $a}{foreach from=$list item=x}{/if}{/foreach}"),
});

export const invalidTag = defineDiagnostic({
  code: "invalid-tag",
  severity: "error",
  title: "The engine refuses a tag",
  message: (problem: string) => `${problem}.`,
  advice: "Correct the tag: the template fails on its own engine too.",
  example: migrating("smarty", "fenom", "{foreach item=x}{/foreach}"),
});

export const notText = defineDiagnostic({
  code: "not-text",
  severity: "error",
  title: "A file is not a template that PHP can read",
  message: (kind: "UTF-16" | "UTF-32" | "binary") =>
    kind === "binary"
      ? "This is a binary file, not a template."
      : `This file is saved as ${kind}, in which no PHP engine can read tags.`,
  advice: "Save a template as UTF-8. Leave other files out with --ext.",
  example:
    "A template is saved as UTF-16, which Windows Notepad calls Unicode, or an image has the extension `.tpl`.",
});
