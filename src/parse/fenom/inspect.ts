import { phpTagInText } from "../../diagnostics/catalogue/engine-defects.ts";
import { misplacedTag } from "../../diagnostics/catalogue/syntax.ts";
import type { Context } from "../context.ts";

function checkTopLevelTags(context: Context): void {
  let depth = 0;
  let extended = false;
  for (const { token, range } of context.pieces) {
    if (token.kind === "open") depth++;
    else if (token.kind === "close") depth--;
    if (token.kind !== "statement" || (token.name !== "extends" && token.name !== "use")) continue;
    const tag = context.tag(token.name);
    if (depth > 0) context.fail(misplacedTag, range, tag, "cannot stand in a block");
    if (token.name === "use") continue;
    if (extended) context.fail(misplacedTag, range, tag, "may stand only once in a file");
    extended = true;
  }
}

/** A macro that this file defines further down. One that it does not define may come from a child template. */
function checkMacroOrder(context: Context): void {
  const firstCalls = new Map<string, (typeof context.pieces)[number]>();
  const defined = new Set<string>();
  for (const piece of context.pieces) {
    const { token } = piece;
    if (token.kind === "open" && token.defines !== undefined) {
      const call = defined.has(token.defines) ? undefined : firstCalls.get(token.defines);
      if (call)
        context.fail(misplacedTag, call.range, `{macro.${token.defines}}`, "comes before its definition");
      defined.add(token.defines);
    }
    if (token.kind !== "statement") continue;
    const { node } = token;
    if (node.type === "ImportMacros" && node.namespace === undefined) return;
    if (node.type === "MacroCall" && node.namespace === undefined && node.name.type === "String")
      if (!firstCalls.has(node.name.value)) firstCalls.set(node.name.value, piece);
  }
}

export function inspect(context: Context): void {
  const { source } = context;
  if (/\{(?:extends|use)/.test(source)) checkTopLevelTags(context);
  if (source.includes("{macro")) checkMacroOrder(context);
  context.pieces.forEach(({ token, range }, index) => {
    const next = context.pieces[index + 1];
    if (token.kind !== "statement" || token.name !== "*" || next?.token.kind !== "text") return;
    if (source[range.start - 1] === "<" && source[range.end] === "?")
      context.defect(phpTagInText, range, "<?");
  });
}
