import { namedVariable, required } from "../attributes.ts";
import * as shared from "../named-tags.ts";
import { opensStrip } from "../statements.ts";
import { statement } from "../tokens.ts";

/** One that reaches the grammar has no closing tag. */
const unclosedRawBlock: shared.TagReader = (context, { name, range }) =>
  context.neverClosed(`\`${context.tag(name)}\``, range);

export const readTag = shared.tagTable({
  assign(context, tag) {
    const target = namedVariable(required(context, tag, "var"));
    return statement("assign", {
      type: "Assign",
      target,
      operator: "=",
      value: required(context, tag, "value"),
    });
  },
  include: (context, tag) => statement("include", shared.includeNode(context, tag)),
  foreach: (context, tag) => shared.foreachTag(context, tag),
  section: shared.sectionTag,
  capture: shared.captureTag,
  strip: () => opensStrip(true),
  ldelim: shared.delimiterTag,
  rdelim: shared.delimiterTag,
  literal: unclosedRawBlock,
  php: unclosedRawBlock,
});
