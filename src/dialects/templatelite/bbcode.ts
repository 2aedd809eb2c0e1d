import { PhpArray } from "../../php/value.ts";
import type { ModifierPlugin } from "../plugin.ts";
import { call, callForText } from "../stock/php-calls.ts";

const RULE = '<hr noshade size="1">';

/** In the order of replacing. `$1` is the option of a tag that takes one, and the last group is its body. */
const TAGS: readonly (readonly [tag: string, html: string])[] = [
  ["email", '<a href="mailto:$1">$1</a>'],
  ["email=", '<a href="mailto:$1">$2</a>'],
  ["url", '<a href="$1" target="_blank">$1</a>'],
  ["url=", '<a href="$1" target="_blank">$2</a>'],
  ["img", '<img src="$1" border="0">'],
  ["code", `<p><blockquote><font size="1">code:</font>${RULE}<pre>$1</pre><br>${RULE}</blockquote></p>`],
  ["pre", "<pre>$1<br></pre>"],
  ["list", "<ul>$1</ul>"],
];

function patternFor(tag: string): string {
  return `~\\[${tag.replace("=", "=(.*?)")}](.*?)\\[/${tag.replace("=", "")}]~si`;
}

export const bbcode2html: ModifierPlugin = ([input = null], { php }) => {
  const styled = callForText(php, "nl2br", input)
    .replace(/[\r\n]/g, "")
    .replace(/\[(\/?[biu])\]/g, "<$1>");
  const patterns = PhpArray.list(TAGS.map(([tag]) => patternFor(tag)));
  const html = call(
    php,
    "preg_replace",
    patterns,
    PhpArray.list(TAGS.map(([, replacement]) => replacement)),
    styled,
  );
  // The engine's pattern for an item matches none of the item's text.
  return call(php, "str_replace", "[*]", "<li></li>", html);
};
