import type { Expression, Statement } from "../../ast/index.ts";
import { sameMeaning } from "../../ast/same.ts";
import { walk } from "../../ast/walk.ts";
import {
  misreadByEngine,
  refusedByEngine,
  surprisingMeaning,
} from "../../diagnostics/catalogue/engine-defects.ts";
import { namedVariable, optional, required } from "../attributes.ts";
import type { Context } from "../context.ts";
import * as shared from "../named-tags.ts";
import { number, outerRange } from "../nodes.ts";
import { opensSwitch } from "../statements.ts";
import { divider, loopParts, open, statement } from "../tokens.ts";

type TagReader = shared.TagReader;

/** The engine pastes these into PHP as nothing. */
function isPastedAsNothing(value: Expression): boolean {
  const isLowerCase = value.spelling === value.spelling?.toLowerCase();
  return isLowerCase && (value.type === "Null" || (value.type === "Boolean" && !value.value));
}

/** Where a tag does not turn a boolean back into a word, `true` becomes 1 and `false` breaks the code. */
function pasted(context: Context, value: Expression): Expression {
  if (isPastedAsNothing(value))
    context.defect(refusedByEngine, value.range, `the value \`${value.spelling}\` here`);
  const isTrue = value.type === "Boolean" && value.value && value.spelling === value.spelling?.toLowerCase();
  return isTrue && !context.repaired
    ? { ...number("1", outerRange(value)), spelling: value.spelling }
    : value;
}

const assign: TagReader = (context, tag) => {
  const target = namedVariable(required(context, tag, "var"));
  const value = pasted(context, required(context, tag, "value"));
  if (target.type === "DynamicVariable") context.defect(refusedByEngine, target.range, "a computed `var`");
  return statement("assign", { type: "Assign", target, operator: "=", value });
};

const include: TagReader = (context, tag) => {
  const node = shared.includeNode(context, tag);
  if (node.assignTo)
    context.defect(
      misreadByEngine,
      node.assignTo.range,
      "loses the output of an include with `assign`, and sets nothing",
    );
  for (const { value } of node.attributes) if (value.type === "Null") pasted(context, value);
  return statement("include", node);
};

const section: TagReader = (context, tag) => {
  const name = optional(tag, "name");
  if (name?.type === "String")
    context.defect(misreadByEngine, name.range, "cannot find a section whose name is quoted");
  return shared.sectionTag(context, tag);
};

const forTag: TagReader = (context, tag) => {
  const from = pasted(context, required(context, tag, "start"));
  const to = pasted(context, required(context, tag, "stop"));
  const step = optional(tag, "step");
  const counter = optional(tag, "value");
  return open("for", (block) => ({
    type: "For",
    ...(counter && { counter: namedVariable(counter) }),
    from,
    to,
    ...(step && { step }),
    bounds: "exclusive",
    bindings: [],
    ...loopParts(block),
  }));
};

const caseTag: TagReader = (context, tag) => {
  const value = optional(tag, "value");
  if (!value) return divider("case", [], true);
  const isEmptyToPhp = isPastedAsNothing(value) || (value.type === "Number" && value.literal === "0");
  if (!isEmptyToPhp || context.repaired) return divider("case", [pasted(context, value)]);
  context.report(
    surprisingMeaning,
    value.range,
    `takes \`value=${context.excerpt(value.range)}\` as the default case`,
  );
  return divider("case", [], true);
};

/** Far below any real template. Without a bound, each of many nested captures would search all within it. */
const DEEPEST_SEARCH = 32;

function reads(body: readonly Statement[], targets: readonly Expression[]): boolean {
  let found = false;
  walk(body, (node, ancestors) => {
    found ||= targets.some((target) => node.type === target.type && sameMeaning(node, target));
    return !found && ancestors.length < DEEPEST_SEARCH;
  });
  return found;
}

const capture: TagReader = (context, tag) => {
  const name = optional(tag, "name");
  const variable = optional(tag, "assign");
  const targets = [
    ...(name || !variable ? [shared.captureSlot(tag, name)] : []),
    ...(variable ? [namedVariable(variable)] : []),
  ];
  return open("capture", ({ tags, body }) => {
    if (reads(body, targets))
      context.defect(misreadByEngine, tags.openTag, "empties a capture's target before it runs the body");
    return { type: "Capture", targets, body, ...tags };
  });
};

/** A `{literal}` or `{php}` that reaches the grammar has no closing tag, and the engine passes over it. */
const unclosedRawBlock: TagReader = (context, { name, range }) => {
  context.report(surprisingMeaning, range, `passes over a \`${context.tag(name)}\` that is never closed`);
  return statement(name, { type: "Verbatim", body: [] });
};

export const readTag = shared.tagTable({
  assign,
  include,
  section,
  capture,
  for: forTag,
  case: caseTag,
  foreach: (context, tag) => shared.foreachTag(context, tag, optional(tag, "value") ? "value" : "item"),
  switch: (context, tag) => opensSwitch(required(context, tag, "from"), ["case"]),
  ldelim: shared.delimiterTag,
  rdelim: shared.delimiterTag,
  literal: unclosedRawBlock,
  php: unclosedRawBlock,
});
