import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { ENTRY, isRenderable, loadCorpus, needsPhp } from "../../corpus/load.ts";
import { DIALECT_NAMES } from "../../src/ast/index.ts";
import { render } from "../../src/render/index.ts";
import { amidWords, asShown, formatStably } from "./format.ts";
import { FILES, SAMPLES, randomPages } from "./random-pages.ts";

const corpus = loadCorpus().filter((each) => isRenderable(each) && !needsPhp(each));

/** Prettier itself evens out line ends, and empties a file of nothing but white space. */
const survivesPrettier = ({ template }) =>
  template.trim() !== "" &&
  !/\r(?!\n)/.test(template) &&
  !(template.includes("\r") && /(?<!\r)\n/.test(template));

describe.each(DIALECT_NAMES)("%s", (dialect) => {
  const cases = corpus.filter((each) => each.dialect === dialect && survivesPrettier(each));

  /** The case's page before and after formatting, each beside the case's name. */
  async function pagesOf({ name, template, options, data, files, request, constants }, style, shown) {
    const templateDelimiters = options?.delimiters?.join(" ");
    const formatted = await formatStably(template, dialect, {
      endOfLine: "auto",
      templateDelimiters,
      ...style,
    });
    const settings = { name: ENTRY, dialect, data, files, request, constants, ...options };
    return [template, formatted].map((text) => [name, shown(render(text, settings), dialect)]);
  }

  test("every recorded case formats stably, and shows the same page", async () => {
    expect(cases.length).toBeGreaterThan(200);
    for (const each of cases) {
      const [before, after] = await pagesOf(each, {}, asShown);
      expect(after).toEqual(before);
    }
  });

  test("with strict white space it prints the same bytes, even with every tag broken and requoted", async () => {
    const style = { htmlWhitespaceSensitivity: "strict", printWidth: 1, singleQuote: true };
    for (const each of cases) {
      const [before, after] = await pagesOf(each, style, (page) => page);
      expect(after).toEqual(before);
    }
  });

  test("random pages format stably and show the same, whichever branches run", async () => {
    const property = fc.asyncProperty(randomPages(dialect), async (source) => {
      const formatted = await formatStably(source, dialect);
      for (const data of SAMPLES) {
        const [before, after] = [source, formatted].map((text) =>
          render(text, { dialect, data, files: FILES }),
        );
        // Where a template has markup, the parts that it includes are taken to be markup too.
        const shown = /word|none/.test(before) ? asShown : amidWords;
        expect(shown(after, dialect)).toBe(shown(before, dialect));
      }
    });
    await fc.assert(property, { seed: 6, numRuns: 100 });
  });
});
