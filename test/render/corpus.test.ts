import { describe, expect, test } from "@jest/globals";
import { type CorpusCase, ENTRY, filesOf, loadCorpus, needsPhp, parseTopic } from "../../corpus/load.ts";
import { parse } from "../../src/parse/index.ts";
import { bytesToText } from "../../src/php/bytes.ts";
import { print } from "../../src/print/index.ts";
import { type RenderResult, Site } from "../../src/render/site.ts";
import { failure } from "./helpers.ts";

/** For Fenom's tag options the corpus has both the manual's result and the engine's, and only one can hold. */
const CONTRADICTED = new Set(["fenom/manual/option-raw", "fenom/tag-options/strip-on-if-leaves-text"]);
const ABOUT_UNDEFINED = /^Undefined (?:array key|property|variable)|on (?:value of type )?null$/;

const corpus = loadCorpus();
const named = (cases: CorpusCase[]) => cases.map((each) => [each.name, each] as const);
const rendered = corpus.filter((each) => !each.tolerated && !needsPhp(each));

function renderCase(each: CorpusCase): RenderResult {
  return new Site(filesOf(each), { dialect: each.dialect, ...each.options }).render(ENTRY, each);
}

function expectRecordedResult(each: CorpusCase): void {
  const { output, warnings } = renderCase(each);
  expect(bytesToText(output)).toBe(each.output);
  if (!each.warnings) return;
  const recordedKinds = new Set(each.warnings.map((message) => ABOUT_UNDEFINED.test(message)));
  expect(new Set(warnings.map(({ isUndefined }) => isUndefined))).toEqual(recordedKinds);
}

describe("renders as the engine did", () => {
  const passing = rendered.filter(({ name, error }) => error === undefined && !CONTRADICTED.has(name));
  test.each(named(passing))("%s", (_name, each) => expectRecordedResult(each));

  // These fail the suite once they start passing, so the list can only shrink.
  test.failing.each(named(rendered.filter(({ name }) => CONTRADICTED.has(name))))("%s", (_name, each) =>
    expectRecordedResult(each),
  );
});

describe("fails where the engine did", () => {
  test.each(named(rendered.filter(({ error }) => error !== undefined)))("%s", (_name, each) => {
    expect(Object.keys(filesOf(each))).toContain(failure(() => renderCase(each)).file);
  });
});

describe("prints back unchanged", () => {
  test.each(named(corpus.filter(({ error }) => error === undefined)))(
    "%s",
    (_name, { template, dialect, options }) => {
      expect(print(parse(template, { dialect, ...options }))).toBe(template);
    },
  );
});

describe("the corpus format", () => {
  const topic = (text: string) => parseTopic(text, "fenom", "topic");

  test("no two cases share a name", () => {
    expect(new Set(corpus.map(({ name }) => name)).size).toBe(corpus.length);
  });

  test("keeps final newlines, empty texts and quoted bytes", () => {
    const text = '=== a\n--- template\nx\n\n--- file b.tpl\n\n--- output (quoted)\n"x\\r\\n"\n--- end\n';
    expect(topic(text)).toMatchObject([
      { name: "fenom/topic/a", template: "x\n", files: { "b.tpl": "" }, output: "x\r\n" },
    ]);
  });

  test.each([
    ["=== a\n--- template\nx\n--- output\nx\n", "belongs to no case"],
    ["=== a\n--- template\nx\n--- outptu\nx\n--- end\n", 'no section "outptu"'],
    ["=== a\n--- template\nx\n--- end\n", "either an output or an error"],
    [
      "=== a\n--- template\nx\n--- output\nx\n=== b\n--- template\ny\n--- output\ny\n--- end\n",
      'two sections "template"',
    ],
  ])("refuses a broken case: %j", (text, message) => {
    expect(() => topic(text)).toThrow(message);
  });
});
