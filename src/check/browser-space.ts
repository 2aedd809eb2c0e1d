import type { Bytes } from "../php/bytes.ts";

/** Elements that a browser's own style sheet lays out as blocks or does not show, so that no space beside their tags counts. */
const BLOCK_ELEMENTS =
  "!doctype|address|article|aside|base|blockquote|body|br|caption|center|col|colgroup|dd|details|dialog|dir|div|dl|dt|" +
  "fieldset|figcaption|figure|footer|form|frame|frameset|h[1-6]|head|header|hgroup|hr|html|legend|li|link|main|menu|" +
  "meta|nav|ol|optgroup|option|p|pre|script|search|section|style|summary|table|tbody|td|tfoot|th|thead|title|tr|ul";

const IS_BLOCK = new RegExp(`^(?:${BLOCK_ELEMENTS})$`, "i");
const RAW_TEXT_ELEMENTS = /^(?:pre|textarea|script|style)$/i;
const SPACE = /[ \t\n\r\f]+/g;
const TAG_START = /<(\/?)(!doctype|[a-z][^\s/<>]*)/gi;
/** Only a quote after `=` opens a value, so a stray quote in the data cannot swallow the rest of the page. */
const VALUE_OR_END = /=\s*("[^"]*"|'[^']*')|>|$/g;
const STRING_OR_SPACE = /`[^`]*`|\\\n[ \t]*|([ \t\n]+)/g;

export const isBlockElement = (name: string): boolean => IS_BLOCK.test(name);

const collapse = (text: Bytes): Bytes => text.replace(SPACE, " ");
const withLineFeeds = (text: Bytes): Bytes => text.replace(/\r\n?/g, "\n");

/** Indentation means nothing in a script or a style sheet, but for strings that span lines. */
function unindented(code: Bytes): Bytes {
  const unindent = (found: string, space?: string): string => (space?.includes("\n") ? "\n" : found);
  return withLineFeeds(`\n${code}\n`).replace(STRING_OR_SPACE, unindent).slice(1, -1);
}

/** The attributes of the tag whose name ends at `start`, and where the tag ends. */
function readAttributes(page: Bytes, start: number): [attributes: Bytes, end: number] {
  let attributes = "";
  for (VALUE_OR_END.lastIndex = start; ;) {
    const from = VALUE_OR_END.lastIndex;
    const found = VALUE_OR_END.exec(page);
    const [text = "", value] = found ?? [];
    const at = found?.index ?? page.length;
    const between = collapse(page.slice(from, at));
    if (value === undefined)
      return [attributes + between.replace(/ ?(\/?) ?$/, "$1") + text, at + text.length];
    const isClass = /(^| )class ?$/i.test(between);
    attributes += `${between.replace(/ $/, "")}=${isClass ? collapse(value).replace(/^(.) | (.)$/g, "$1$2") : withLineFeeds(value)}`;
  }
}

/** A page without the white space that a browser ignores. Nothing but white space is changed. */
export function withoutIgnoredSpace(page: Bytes): Bytes {
  let result = "";
  let position = 0;
  let isAfterBlock = true;
  const addText = (end: number, isBeforeBlock: boolean): void => {
    const text = collapse(page.slice(position, end));
    const [start, stop] = [isAfterBlock && text.startsWith(" "), isBeforeBlock && text.endsWith(" ")];
    result += text.slice(Number(start), text.length - Number(stop));
  };
  for (let tag; (TAG_START.lastIndex = position), (tag = TAG_START.exec(page));) {
    const [opening, slash, name = ""] = tag;
    const isBlock = isBlockElement(name);
    addText(tag.index, isBlock);
    const [attributes, end] = readAttributes(page, tag.index + opening.length);
    result += opening + attributes;
    [position, isAfterBlock] = [end, isBlock];
    if (slash || !RAW_TEXT_ELEMENTS.test(name)) continue;
    const closing = new RegExp(`</${name}|$`, "gi");
    closing.lastIndex = end;
    position = closing.exec(page)?.index ?? page.length;
    const content = page.slice(end, position);
    result += /^s/i.test(name) ? unindented(content) : withLineFeeds(content).replace(/^\n/, "");
  }
  addText(page.length, true);
  return result;
}
