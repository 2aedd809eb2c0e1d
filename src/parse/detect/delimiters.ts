export type Delimiters = readonly [left: string, right: string];

const BLOCKS = "if|foreach|section|block|literal|capture|strip|for|while|function|switch";

/** The start of a tag, with the signs before it that could be its left delimiter. */
const OPENING = new RegExp(
  String.raw`([{<[%#!-]{0,5}[{[%#]) ?(?:(\/(?:${BLOCKS})\b|(?:if|elseif|foreach|section|assign|include|extends) +[!$(\w"'])|\$[a-z_]|\*)`,
  "gi",
);

const MIRRORED = new Map(Object.entries({ "{": "}", "<": ">", "[": "]", "!": "" }));
const LONGEST_TAG = 500;

/** Markup puts `<` or `[` before a tag now and then; a delimiter stands before nearly all of them. */
const SHARE_NEEDED = 0.75;

function mirror(left: string): string {
  return Array.from(left, (sign) => MIRRORED.get(sign) ?? sign)
    .reverse()
    .join("");
}

interface Tally {
  tags: number;
  keywords: number;
  closers: number;
}

/** `[[$a]]` is also MODX, `[{$a}]` a value in brackets, and `<{$name}>` an element whose name is printed. */
function isConvincing(left: string, { tags, keywords, closers }: Tally): boolean {
  if (!left.includes("{") || left.includes("[")) return left.length > 1 && closers > 0;
  return /^\{+$/.test(left) || keywords > 0 || tags > 2;
}

function tallies(sources: readonly string[]): Map<string, Tally> {
  const byLeft = new Map<string, Tally>();
  for (const source of sources) {
    for (const { index, 1: signs = "", 2: keyword } of source.matchAll(OPENING)) {
      const rest = source.slice(index + signs.length, index + LONGEST_TAG);
      for (let length = 1; length <= signs.length; length++) {
        const left = signs.slice(-length);
        if (!rest.includes(mirror(left))) continue;
        const tally = byLeft.get(left) ?? { tags: 0, keywords: 0, closers: 0 };
        byLeft.set(left, tally);
        tally.tags++;
        if (keyword) tally.keywords++;
        if (keyword?.startsWith("/")) tally.closers++;
      }
    }
  }
  return byLeft;
}

/** The delimiters around most tags, unless those are plain braces. Only a pair that mirrors is found. */
export function guessDelimiters(sources: readonly string[]): Delimiters | undefined {
  const found = [...tallies(sources)].filter(([left, tally]) => isConvincing(left, tally));
  const most = found.reduce((count, [, { tags }]) => Math.max(count, tags), 0);
  const [left] = found
    .filter(([, { tags }]) => tags >= most * SHARE_NEEDED)
    .map(([candidate]) => candidate)
    .sort((first, second) => second.length - first.length);
  return left === undefined || left === "{" ? undefined : [left, mirror(left)];
}
