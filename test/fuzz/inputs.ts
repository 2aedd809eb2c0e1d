import { type CorpusCase, ENTRY, filesOf, loadCorpus } from "../../corpus/load.ts";
import { DIALECT_NAMES, type DialectName } from "../../src/ast/index.ts";
import { Random } from "../../src/check/invent/random.ts";

/** A corpus case with one of its files mutated. */
export interface Input {
  readonly origin: CorpusCase;
  readonly dialect: DialectName;
  readonly to: DialectName;
  readonly file: string;
  readonly text: string;
  /** Checking renders a template hundreds of times, so only a few inputs get it. */
  readonly verifies: boolean;
}

const TOKEN = /\$?\w+|"[^"\n]*"|'[^'\n]*'|\s+|[^]/g;
const TAG = /\{[^{}]*\}/g;

const AWKWARD = [
  ...String.raw`{ } {* *} {/ " ' ${"`"} \ ( ) [ ] | : , . .. ~ -> :: => = == ? ! @ # % $ $. - ++ <? ?> <?php */ """`.split(
    " ",
  ),
  ...["constructor", "__proto__", "$__proto__", "toString", "null", "true", "[]", '""', "../", "</script>"],
  ...["0", "-1", "08", "1.5", "1e999", "2147483648", "99999999999999999999"],
  ...["\n", "\r", "\r\n", "\0", "\x1b[2J", "\ufeff", "é", "😀", "\udcff", "<pre>", "<!--", "<a "],
];

const cases = loadCorpus();
const sourcesOf = (dialect: DialectName) =>
  cases.filter((each) => each.dialect === dialect).flatMap((each) => Object.values(filesOf(each)));

/** Tokens of one kind can stand for each other, so most such changes get past the parser. */
const kindOf = (token: string) =>
  /^[$"'\s]/.exec(token)?.[0] ?? (/^\d/.test(token) ? "0" : /^\w/.test(token));

const VOCABULARY = new Map(
  DIALECT_NAMES.map((dialect) => {
    const tags = sourcesOf(dialect).flatMap((source) => source.match(TAG) ?? []);
    const tokens = new Map<unknown, string[]>();
    for (const token of new Set(tags.flatMap((tag) => tag.match(TOKEN) ?? []))) {
      if (!tokens.has(kindOf(token))) tokens.set(kindOf(token), []);
      tokens.get(kindOf(token))?.push(token);
    }
    return [dialect, { tags, tokens, sources: sourcesOf(dialect) }];
  }),
);

function mutate(text: string, dialect: DialectName, random: Random): string {
  const pick = <Item>(items: readonly Item[]) => items[random.below(items.length)] as Item;
  const { tags = [], tokens, sources = [] } = VOCABULARY.get(dialect) ?? {};
  const replaceOne = (pattern: RegExp, replacement: (found: string) => string) => {
    const found = pick([...text.matchAll(pattern), Object.assign([""], { index: text.length })]);
    return text.slice(0, found.index) + replacement(found[0]) + text.slice(found.index + found[0].length);
  };
  const swapToken = () => replaceOne(TOKEN, (token) => pick(tokens?.get(kindOf(token)) ?? AWKWARD));
  const [start = 0, end = 0] = [0, 0].map(() => random.below(text.length + 1)).sort((a, b) => a - b);
  return pick([
    swapToken,
    swapToken,
    swapToken,
    () => replaceOne(TOKEN, () => pick(AWKWARD)),
    () => replaceOne(TOKEN, (token) => token + pick(AWKWARD)),
    () => replaceOne(TOKEN, () => ""),
    () => replaceOne(/\$\w+/g, () => pick(tags).slice(1, -1)),
    () => replaceOne(TAG, () => pick(tags)),
    () => replaceOne(TAG, (tag) => tag + pick(tags)),
    () => replaceOne(TAG, (tag) => tag + pick(sources)),
    () => text.slice(0, start) + text.slice(end),
    () => text.slice(0, end) + text.slice(start),
  ])();
}

/** The same seed and number always give the same input, for one corpus. */
export function inputFor(seed: string, number: number): Input {
  const random = new Random(`${number} ${seed}`);
  const pick = <Item>(items: readonly Item[]) => items[random.below(items.length)] as Item;
  const origin = pick(cases);
  const dialect = random.below(8) === 0 ? pick(DIALECT_NAMES) : origin.dialect;
  const files = filesOf(origin);
  const file = pick([ENTRY, ...Object.keys(files).filter((name) => !name.endsWith(".php"))]);
  let text = files[file] ?? "";
  for (let count = pick([1, 1, 2, 2, 3, 6]); count > 0; count--) text = mutate(text, origin.dialect, random);
  const to = pick(DIALECT_NAMES.filter((name) => name !== dialect));
  return { origin, dialect, to, file, text, verifies: random.below(50) === 0 };
}
