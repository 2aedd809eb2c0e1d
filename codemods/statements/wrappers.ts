import * as build from "../../src/ast/build.ts";
import type { Filter, Statement, Text } from "../../src/ast/index.ts";
import { rewrite, rewriteBody } from "../../src/ast/walk.ts";
import type { Codemod, Conversion } from "../codemod.ts";

/** Puts the line breaks and indentation that `{strip}` took out of a text back, within comments. */
function withLayoutInComments(text: Text, source: string): Statement[] | undefined {
  const written = text.range ? source.slice(text.range.start, text.range.end) : "";
  const pieces = written.split(/([ \t]*[\r\n]\s*)/);
  if (pieces.length === 1 || pieces.filter((_, at) => at % 2 === 0).join("") !== text.value) return undefined;
  return pieces.flatMap((piece, at): Statement[] => {
    if (at % 2 === 1) return [build.comment(piece.replace(/^[ \t]+|(?<=\n[ \t]*) {1,2}$/g, ""))];
    return piece === "" ? [] : [build.text(piece)];
  });
}

function throughCapture(node: Filter, conversion: Conversion): Statement[] {
  const content = conversion.newVariable("content");
  return [build.capture(content, node.body), build.print(rewrite(node.filter, { Content: () => content }))];
}

export const wrappers: Codemod = {
  name: "wrappers",
  reason:
    "No two engines strip alike, so `{strip}` is applied once and for all, with its line breaks kept in comments. " +
    "`{nocache}` goes where there is no cache, and a filter that the target lacks works on a capture.",
  example: {
    from: "smarty",
    to: "fenom",
    before: "{strip}<p>\n    a\n</p>{/strip}{counter|upper}",
    after: "<p>{*\n  *}a{*\n*}</p>{filter|legacy_upper}{counter}{/filter}",
  },
  rewriter(conversion) {
    const { source } = conversion.template;
    const convertFilter = (node: Filter): Statement[] =>
      conversion.lacks(node) ? throughCapture(node, conversion) : [node];
    return {
      Strip: ({ body }) => rewriteBody(body, { Text: (text) => withLayoutInComments(text, source) }),
      NoCache: (node) => (conversion.lacks(node) ? node.body : undefined),
      Filter: convertFilter,
      Tag(tag) {
        if (!tag.filter || !conversion.lacks(tag)) return undefined;
        return convertFilter({ type: "Filter", filter: tag.filter, body: [{ ...tag, filter: undefined }] });
      },
    };
  },
};
