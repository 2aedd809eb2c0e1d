import { refusedByEngine } from "../../diagnostics/catalogue/engine-defects.ts";
import type { Range } from "../../diagnostics/position.ts";
import { addPhpBlock } from "../classic/raw-blocks.ts";
import { addComment } from "../comments.ts";
import type { Context } from "../context.ts";
import type { Scanner } from "../reader.ts";
import { tagPattern } from "../search.ts";
import { opensVerbatim } from "../statements.ts";
import { close } from "../tokens.ts";

const BLANKS = " \t\n\r\v\f";
const RAW_OPENING = tagPattern(`(literal|php)[${BLANKS}]*`, "iy");
const PHP_END = tagPattern(`(/)php[${BLANKS}]*`, "gi");
const LITERAL_TAGS = tagPattern(`(/?)literal[${BLANKS}]*`, "gi");

/** Smarty takes a left delimiter before white space as text, and lets the grammar find the end of a tag. */
export function createScanner(context: Context): Scanner {
  const { source, left, right } = context;
  const rawOpening = RAW_OPENING(context);

  /** `{literal}` nests. */
  function closingOf(name: string, openTag: Range): Range {
    const tags = (name === "php" ? PHP_END : LITERAL_TAGS)(context);
    tags.lastIndex = openTag.end;
    let depth = 1;
    for (let match = tags.exec(source); match; match = tags.exec(source)) {
      depth += match[1] ? -1 : 1;
      if (depth === 0) return { start: match.index, end: tags.lastIndex };
    }
    return context.neverClosed(`\`${context.tag(name)}\``, openTag);
  }

  function addRawBlock(name: string, openTag: Range): number {
    const closeTag = closingOf(name, openTag);
    if (name === "php") {
      context.defect(refusedByEngine, openTag, `\`${context.tag(name)}\` since version 4`);
      addPhpBlock(context, { name, openTag, closeTag }, source.slice(openTag.end, closeTag.start));
    } else {
      context.add(opensVerbatim(name), openTag);
      context.addText(openTag.end, closeTag.start, true);
      context.add(close(name), closeTag);
    }
    return closeTag.end;
  }

  function addCommentAt(start: number): number {
    const closing = source.indexOf(`*${right}`, start);
    if (closing === -1) context.neverClosed("The comment", { start, end: start + left.length + 1 });
    const end = closing + 1 + right.length;
    addComment(context, { start, end });
    return end;
  }

  /** The next left delimiter that is not text. Several in a row are text too if white space follows the last. */
  function nextOpening(from: number): number {
    for (let start = source.indexOf(left, from); start !== -1;) {
      let end = start + left.length;
      while (source.startsWith(left, end)) end += left.length;
      const isText = source.startsWith("{}", start) || BLANKS.includes(source[end] ?? "}");
      if (!isText) return start;
      start = source.indexOf(left, end);
    }
    return source.length;
  }

  return (offset) => {
    for (let from = offset; ;) {
      const start = nextOpening(from);
      context.addText(from, start);
      if (start === source.length) return undefined;
      rawOpening.lastIndex = start;
      const raw = rawOpening.exec(source)?.[1];
      if (raw !== undefined) from = addRawBlock(raw.toLowerCase(), { start, end: rawOpening.lastIndex });
      else if (source[start + left.length] === "*") from = addCommentAt(start);
      else return { start, input: source };
    }
  };
}
