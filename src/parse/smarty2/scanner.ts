import { addPhpBlock, rawBlockFinder } from "../classic/raw-blocks.ts";
import { addComment } from "../comments.ts";
import type { Context } from "../context.ts";
import type { Scanner } from "../reader.ts";
import { forwardSearch } from "../search.ts";
import { opensVerbatim } from "../statements.ts";
import { close } from "../tokens.ts";

/** Smarty 2 takes comments and raw blocks out in one pass, and ends a tag at the first right delimiter. */
export function createScanner(context: Context): Scanner {
  const { source, left, right } = context;
  const rawBlockAt = rawBlockFinder(context, source);
  const nextRight = forwardSearch(source, right);
  const nextCommentEnd = forwardSearch(source, `*${right}`);
  return (offset) => {
    for (let from = offset; ;) {
      const start = source.indexOf(left, from);
      const closing = start === -1 ? undefined : nextRight(start + left.length);
      context.addText(from, closing ? start : source.length);
      if (!closing) return undefined;
      const commentEnd =
        source[start + left.length] === "*" ? nextCommentEnd(start + left.length + 1) : undefined;
      const block = rawBlockAt(start);
      if (commentEnd) {
        addComment(context, { start, end: commentEnd.end });
        from = commentEnd.end;
      } else if (!block) {
        return { start, input: source.slice(0, closing.start) };
      } else {
        const { name, openTag, closeTag } = block;
        if (name === "php") {
          addPhpBlock(context, block, source.slice(openTag.end, closeTag.start));
        } else {
          context.add(opensVerbatim(name), openTag);
          context.addText(openTag.end, closeTag.start, true);
          context.add(close(name), closeTag);
        }
        from = closeTag.end;
      }
    }
  };
}
