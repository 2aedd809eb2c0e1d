import {
  misreadByEngine,
  phpTagInText,
  repeatedConfigLoad,
} from "../../diagnostics/catalogue/engine-defects.ts";
import { some } from "../../ast/walk.ts";
import type { Range } from "../../diagnostics/position.ts";
import type { Context } from "../context.ts";

/** Tags that compile to plain text, or to nothing. */
const WITHOUT_CODE = new Set(["ldelim", "rdelim", "*", "switch"]);

/** The engine joins neighbouring PHP blocks by deleting `?>` and `<?php`, even where the first is text. */
function reportPhpEndBeforeTag(context: Context): void {
  let phpEnd: Range | undefined;
  for (const { token, range } of context.pieces) {
    if (token.kind === "text") {
      const length = token.value.endsWith("?>") ? 2 : token.value.endsWith("?>\n") ? 3 : 0;
      const start = range.end - length;
      phpEnd = length > 0 && !token.verbatim ? { start, end: start + 2 } : undefined;
    } else if (token.name !== "*") {
      if (phpEnd && !WITHOUT_CODE.has(token.name)) context.defect(phpTagInText, phpEnd, "?>");
      phpEnd = undefined;
    }
  }
}

/** Loads in different branches may be alternatives, so one counts only until its branch ends. */
function reportSecondConfigLoad(context: Context): void {
  let depth = 0;
  let loadedAtDepth: number | undefined;
  for (const { token, range } of context.pieces) {
    if (token.kind === "open") {
      depth++;
    } else if (token.kind === "close") {
      if (loadedAtDepth === depth--) loadedAtDepth = depth;
    } else if (token.kind === "divider") {
      if (loadedAtDepth === depth) loadedAtDepth = undefined;
    } else if (token.kind === "plugin" && token.name === "config_load") {
      if (loadedAtDepth === undefined) loadedAtDepth = depth;
      else context.defect(repeatedConfigLoad, range);
    }
  }
}

function reportTemplateNameAfterInclude(context: Context): void {
  let included = false;
  for (const { token, range } of context.pieces) {
    if (token.kind !== "statement" && token.kind !== "plugin") continue;
    if (included && some(token.node, (node) => node.type === "Reserved" && node.name === "template"))
      context.defect(misreadByEngine, range, "gives the name of the last included file here");
    included ||= token.name === "include";
  }
}

export function inspect(context: Context): void {
  const { source } = context;
  if (source.includes("?>")) reportPhpEndBeforeTag(context);
  if (source.includes("config_load")) reportSecondConfigLoad(context);
  if (/[.[]template\b/i.test(source)) reportTemplateNameAfterInclude(context);
}
