import { describe, expect, test } from "@jest/globals";
import { ENTRY, filesOf, isRenderable, loadCorpus, needsPhp } from "../../corpus/load.ts";
import { makeFiltersExplicit } from "../../src/analysis/explicit-filters.ts";
import type { DialectName, EngineOptions } from "../../src/ast/index.ts";
import { parse } from "../../src/parse/index.ts";
import { bytesToText } from "../../src/php/bytes.ts";
import { printAs } from "../../src/print/index.ts";
import { Site } from "../../src/render/site.ts";

const ESCAPING = { autoEscape: true };
const TRIMMING = { defaultModifiers: ["trim"] };

test.each<[DialectName, EngineOptions, string, string]>([
  ["smarty", ESCAPING, "{$a|upper}{$b nofilter}{ldelim}", "{$a|upper|escape}{$b}{ldelim}"],
  ["smarty", { ...ESCAPING, ...TRIMMING }, "{setfilter upper}{$a}{/setfilter}", "{$a|trim|escape|upper}"],
  ["smarty2", TRIMMING, "{$a|upper}{'b'}{#c#}{$d|smarty:nodefaults}", "{$a|trim|upper}{'b'}{#c#}{$d}"],
  ["templatelite", TRIMMING, "{$a|cat:$b}{if $c}{'d'}{/if}", "{$a|trim|cat:$b}{if $c|trim}{'d'|trim}{/if}"],
])("%s with %j writes out %s", (dialect, options, source, expected) => {
  const explicit = makeFiltersExplicit(parse(source, { dialect, ...options }));
  expect(explicit.options).toEqual({});
  expect(printAs(explicit, dialect)).toBe(printAs(parse(expected, { dialect }), dialect));
});

test("a template with no filters is left as it is", () => {
  const template = parse("{if $a}{$a|upper}{/if}", { dialect: "fenom" });
  expect(makeFiltersExplicit(template)).toBe(template);
});

describe("the corpus prints the same with its filters written out", () => {
  const filtered = loadCorpus()
    .filter(isRenderable)
    .filter(
      (each) => !needsPhp(each) && !each.name.includes("option-raw") && !/\{eval|string:/.test(each.template),
    )
    .filter(
      ({ options, template }) =>
        options?.autoEscape || options?.defaultModifiers || /escape true|setfilter/.test(template),
    );

  test.each(filtered.map((each) => [each.name, each] as const))("%s", (_name, each) => {
    const { dialect, options } = each;
    const templates = Object.entries(filesOf(each))
      .filter(([name]) => name.endsWith(".tpl"))
      .map(([name, source]) => [name, makeFiltersExplicit(parse(source, { dialect, name, ...options }))]);
    const site = new Site(filesOf(each), { dialect, ...options, templates: Object.fromEntries(templates) });
    expect(bytesToText(site.render(ENTRY, each).output)).toBe(each.output);
  });
});
