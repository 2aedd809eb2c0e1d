import { misreadByEngine, phpTagInText } from "../../diagnostics/catalogue/engine-defects.ts";
import type { Range } from "../../diagnostics/position.ts";
import { type RawBlock, addPhpBlock, rawBlockFinder } from "../classic/raw-blocks.ts";
import { addComment } from "../comments.ts";
import type { Context } from "../context.ts";
import type { Scanner } from "../reader.ts";
import { forwardSearch } from "../search.ts";
import { opensVerbatim } from "../statements.ts";
import { close, statement } from "../tokens.ts";

function findComments({ source, left, right }: Context): Range[] {
  const comments: Range[] = [];
  for (let start = source.indexOf(`${left}*`); start !== -1;) {
    const closing = source.indexOf(`*${right}`, start + left.length + 1);
    if (closing === -1) break;
    const end = closing + 1 + right.length;
    comments.push({ start, end });
    start = source.indexOf(`${left}*`, end);
  }
  return comments;
}

function blankOut(source: string, comments: readonly Range[]): string {
  let from = 0;
  const stretches = comments.map(({ start, end }) => {
    const stretch = source.slice(from, start) + " ".repeat(end - start);
    from = end;
    return stretch;
  });
  return stretches.join("") + source.slice(from);
}

/** Template Lite cuts comments out first, wherever they stand, and ends a tag at the first right delimiter. */
export function createScanner(context: Context): Scanner {
  const { source, left, right } = context;
  const comments = findComments(context);
  const text = blankOut(source, comments);
  const rawBlockAt = rawBlockFinder(context, text);
  const nextLeft = forwardSearch(text, left);
  const nextRight = forwardSearch(text, right);
  const nextPhp = forwardSearch(text, /<\?(?:php(?=\s|$)|=)/gi);
  let passed = 0;

  /** Calls `between` for each stretch of a range that is not a comment, and `cut` for each comment. */
  function split(
    range: Range,
    between: (start: number, end: number) => void,
    cut?: (comment: Range) => void,
  ): void {
    let from = range.start;
    for (let comment = comments[passed]; comment && comment.start < range.end; comment = comments[++passed]) {
      between(from, comment.start);
      cut?.(comment);
      from = comment.end;
    }
    between(from, range.end);
  }

  function addText(start: number, end: number, verbatim = false): void {
    split(
      { start, end },
      (from, to) => context.addText(from, to, verbatim),
      (comment) => addComment(context, comment),
    );
  }

  function codeIn(start: number, end: number): string {
    let code = "";
    split({ start, end }, (from, to) => (code += source.slice(from, to)));
    return code;
  }

  function addRawBlock(block: RawBlock): void {
    const { name, openTag, closeTag } = block;
    if (name === "php") return addPhpBlock(context, block, codeIn(openTag.end, closeTag.start));
    context.add(opensVerbatim(name), openTag);
    addText(openTag.end, closeTag.start, true);
    context.add(close(name), closeTag);
    const garbled = text.slice(openTag.end, closeTag.start).search(/<\?(?!php|=)/i);
    const start = openTag.end + garbled;
    if (garbled !== -1) context.defect(phpTagInText, { start, end: start + 2 }, "<?");
  }

  function addRawPhp(openTag: Range): number {
    const closing = text.indexOf("?>", openTag.end);
    const closeTag =
      closing === -1 ? { start: text.length, end: text.length } : { start: closing, end: closing + 2 };
    const spelling = text.slice(openTag.start, openTag.end);
    const code = (spelling === "<?=" ? "echo " : "") + codeIn(openTag.end, closeTag.start);
    const range = { start: openTag.start, end: closeTag.end };
    context.add(statement("?", { type: "PhpCode", code, spelling, openTag, closeTag }), range);
    return range.end;
  }

  function passCommentsInTag(end: number): void {
    for (let comment = comments[passed]; comment && comment.start < end; comment = comments[++passed])
      context.report(
        misreadByEngine,
        comment,
        "cuts a comment out of a tag, and joins what stands around it",
      );
  }

  return (offset) => {
    for (let from = offset; ;) {
      const opening = nextLeft(from);
      const closing = opening && nextRight(opening.end);
      const start = closing ? opening.start : text.length;
      const php = nextPhp(from);
      if (php && php.start < start) {
        addText(from, php.start);
        from = addRawPhp(php);
        continue;
      }
      addText(from, start);
      if (!closing) return undefined;
      const block = rawBlockAt(start);
      if (!block) {
        passCommentsInTag(closing.start);
        return { start, input: text.slice(0, closing.start) };
      }
      addRawBlock(block);
      from = block.closeTag.end;
    }
  };
}
