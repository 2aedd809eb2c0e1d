import type { Context } from "../context.ts";
import { joinLines } from "../line-breaks.ts";
import { forwardSearch } from "../search.ts";
import type { TextToken } from "../tokens.ts";

const SPARED_OPENING = /<(script|textarea|pre)/gi;

/** Stands for an element that is spared. To the rules below it looks like any tag. */
const PLACEHOLDER = "<\uffff>";

const MARKUP_RULES: readonly (readonly [RegExp, string])[] = [
  [/>[ \t]+(?=<)/g, "> "],
  [/>[ \t]*\n[ \t-\r]*(?=<)/g, ">"],
  [/([a-z\d][ \t-\r]*=[ \t-\r]*"[^"]*"|'[^']*'|<\w+)[ \t-\r]+([a-z/>])/gi, "$1 $2"],
  [/>[ \t]+(?=\n?$)/g, "> "],
  [/>[ \t]*\n[ \t-\r]*$/g, ">"],
];

function takeOutSpared(text: string, spared: string[]): string {
  const searches = new Map<string, ReturnType<typeof forwardSearch>>();
  const find = (key: string, needle: string | RegExp, from: number | undefined): number | undefined => {
    const search = searches.get(key) ?? forwardSearch(text, needle);
    searches.set(key, search);
    return from === undefined ? undefined : search(from)?.end;
  };
  let rest = "";
  let from = 0;
  for (const { index, 1: written = "" } of text.matchAll(SPARED_OPENING)) {
    if (index < from) continue;
    const name = written.toLowerCase();
    const closing = find(name, new RegExp(`</${name}`, "gi"), find("opening", ">", index));
    const end = find(`/${name}`, ">", closing);
    if (end === undefined) continue;
    rest += text.slice(from, index) + PLACEHOLDER;
    spared.push(text.slice(index, end));
    from = end;
  }
  return rest + text.slice(from);
}

function stripped(text: string): string {
  if (!text.includes("<") || text.includes(PLACEHOLDER)) return joinLines(text);
  const spared: string[] = [];
  const rest = MARKUP_RULES.reduce(
    (current, [pattern, by]) => current.replace(pattern, by),
    takeOutSpared(text, spared),
  );
  let next = 0;
  return joinLines(rest).replaceAll(PLACEHOLDER, () => spared[next++] ?? "");
}

const isBlank = (character: string | undefined): boolean =>
  character !== undefined && " \t\n\v\f".includes(character);

/** Texts that only comments part are stripped as one. Each then gets back its own visible characters. */
function stripTogether(texts: readonly TextToken[]): void {
  const whole = stripped(texts.map(({ value }) => value).join(""));
  let start = 0;
  texts.forEach((text, index) => {
    let end = index === texts.length - 1 ? whole.length : start;
    for (let at = 0; at < text.value.length && end < whole.length; at++) {
      if (isBlank(text.value[at])) {
        if (whole[end] === text.value[at]) end++;
      } else {
        while (isBlank(whole[end])) end++;
        end++;
      }
    }
    text.value = whole.slice(start, end);
    start = end;
  });
}

export function strip({ pieces }: Context): void {
  let strips = false;
  let run: TextToken[] = [];
  for (const { token } of pieces) {
    if (token.kind === "text" && strips && !token.verbatim) {
      run.push(token);
    } else if (token.kind !== "text" && (token.name === "strip" || token.name === "/strip")) {
      strips = token.name === "strip";
    } else if (run.length > 0 && (token.kind === "text" ? token.value !== "" : token.name !== "*")) {
      stripTogether(run);
      run = [];
    }
  }
  stripTogether(run);
}
