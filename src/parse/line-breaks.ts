import type { NewlineRule, Syntax } from "../dialects/syntax.ts";
import type { Context } from "./context.ts";
import type { TextToken, Token } from "./tokens.ts";

type TagToken = Exclude<Token, TextToken>;

/** What a text follows in the compiled template. A swallowed `return` takes a line feed with it. */
type Before = NewlineRule | "splice" | "return";

function ruleAfter({ newlineAfterTag, newlineAfterPlugin }: Syntax, token: TagToken): NewlineRule {
  if (token.kind === "open" && token.isPlugin) return newlineAfterPlugin.block;
  const isBlock = token.kind === "open" || token.kind === "close";
  return (
    newlineAfterTag.get(token.name) ?? (isBlock ? newlineAfterPlugin.block : newlineAfterPlugin.function)
  );
}

function leadingBreak(text: string): string {
  if (text.startsWith("\n")) return "\n";
  if (!text.startsWith("\r")) return "";
  return text.startsWith("\r\n") ? "\r\n" : "\r";
}

function swallow(text: TextToken): void {
  const lineBreak = leadingBreak(text.value);
  text.swallowed += lineBreak;
  text.value = text.value.slice(lineBreak.length);
}

/** Takes the line breaks that the engine's compiler takes, after the tags that leave no code. */
export function swallowAfterEmptyTags({ pieces, profile: { syntax } }: Context): void {
  let previous: Token | undefined;
  for (const { token } of pieces) {
    if (token.kind === "text" && previous && previous.kind !== "text") {
      if (leadingBreak(token.value) && ruleAfter(syntax, previous) === "eatsThenDefers") swallow(token);
    }
    // A comment that leaves no trace at all does not come between a tag and its line break.
    if (token.kind !== "statement" || token.name !== "*" || ruleAfter(syntax, token) !== "defers")
      previous = token;
  }
}

/**
 * Takes the line breaks that PHP takes after each `?>` of the compiled template. What follows one of
 * `spliceTags` is only marked, as inheritance decides what comes before it.
 */
export function swallowAfterCode(
  { pieces, profile: { syntax } }: Context,
  atFileStart: NewlineRule = syntax.newlineAtFileStart,
  spliceTags?: ReadonlySet<string>,
): void {
  let before: Before = atFileStart;
  const detached: { closer: string; before: Before }[] = [];
  for (const { token } of pieces) {
    if (token.kind === "text") {
      if (token.value === "") continue;
      const isLoneReturn: boolean = before === "eats" && token.value === "\r";
      if (before === "eats" || (before === "return" && token.value.startsWith("\n"))) swallow(token);
      else if (before === "splice") token.atBlockEdge = leadingBreak(token.value) !== "";
      before = isLoneReturn ? "return" : "keeps";
    } else if (spliceTags?.has(token.name)) {
      before = "splice";
    } else if (token.kind === "close" && token.name === detached.at(-1)?.closer) {
      before = detached.pop()?.before ?? before;
    } else {
      if (token.kind === "open" && token.defines !== undefined)
        detached.push({ closer: token.closer, before });
      const rule = ruleAfter(syntax, token);
      if (rule === "eats" || rule === "keeps") before = rule;
    }
  }
}

/** Smarty's `{strip}`: takes out each line break with the blanks around it. */
export function joinLines(text: string): string {
  return text.replace(/[\t\n\r ]+/g, (blanks) => (/[\n\r]/.test(blanks) ? "" : blanks));
}
