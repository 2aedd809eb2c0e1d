import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { loadCorpus } from "../../corpus/load.ts";
import { formatOnce } from "./format.ts";

/** `FUZZ_RUNS=100000 FUZZ_SEED=2 npm test -- test/prettier/fuzz` makes a long run. */
const RUNS = Number(process.env.FUZZ_RUNS ?? 1000);
const SEED = Number(process.env.FUZZ_SEED ?? 1);

const FRAGMENTS = [
  ..."{}<>\"'`$#|:=,.()[]!?~&*/\\ \t\n\r\0é😀",
  ...`{if $a}|{else}|{/if}|{* *}|{literal}|{/literal}|{strip}|{/strip}|<div>|</div>|<b |<pre>|</pre>|<script>|</script>
    |<!--|-->|<li>|<td>|</table>|<?|?>|[[a|]]|{* prettier-ignore *}|{* prettier-ignore-start *}|&&|=>`.split(
    "|",
  ),
];

const cases = loadCorpus();
const pages = cases.filter(({ topic }) => topic === "pages");

const mutation = fc.record({
  at: fc.nat(),
  cut: fc.constantFrom(0, 0, 1, 3, 20),
  insert: fc.oneof(fc.constantFrom("", " ", "\n", "\n  "), fc.constantFrom(...FRAGMENTS), fc.nat()),
});

/** A number copies a stretch of the template itself. */
function mutate(text, { at, cut, insert }) {
  const start = at % (text.length + 1);
  const piece = typeof insert === "string" ? insert : text.slice(insert % (text.length + 1)).slice(0, 12);
  return text.slice(0, start) + piece + text.slice(start + cut);
}

const input = fc.record({
  original: fc.oneof(fc.constantFrom(...cases), fc.constantFrom(...pages)),
  mutations: fc.array(mutation, { minLength: 1, maxLength: 4 }),
  detects: fc.constantFrom(false, false, false, true),
  style: fc.record({
    printWidth: fc.constantFrom(80, 20),
    useTabs: fc.boolean(),
    singleQuote: fc.boolean(),
    insertPragma: fc.constantFrom(false, false, false, true),
  }),
});

const withoutLayout = (text) => text.replace(/\s|['"]/g, "");

test(
  "a mutated template gets a clean error, or a stable result with the same words",
  async () => {
    let formatted = 0;
    const property = fc.asyncProperty(input, async ({ original, mutations, detects, style }) => {
      const source = mutations.reduce(mutate, original.template);
      const parser = detects ? "tpl" : original.dialect;
      const options = { ...style, templateDelimiters: original.options?.delimiters?.join(" ") };
      const once = await formatOnce(source, parser, options).catch((error) => {
        if (!(error.code && error.codeFrame !== undefined)) throw error;
      });
      if (once === undefined) return;
      formatted++;
      if (!style.insertPragma) expect(withoutLayout(once)).toBe(withoutLayout(source));
      expect(await formatOnce(once, parser, options)).toBe(once);
    });
    await fc.assert(property, { seed: SEED, numRuns: RUNS, unbiased: true });
    expect(formatted).toBeGreaterThan(RUNS / 4);
  },
  120_000 + RUNS * 100,
);
