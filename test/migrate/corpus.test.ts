import { afterAll, describe, expect, test } from "@jest/globals";
import { type CorpusCase, ENTRY, filesOf, isRenderable, loadCorpus, needsPhp } from "../../corpus/load.ts";
import { DIALECT_NAMES, type DialectName } from "../../src/ast/index.ts";
import { TemplateError } from "../../src/diagnostics/template-error.ts";
import { migrate } from "../../src/migrate/index.ts";
import { bytesToText } from "../../src/php/bytes.ts";
import { Site } from "../../src/render/site.ts";

/** The least share of the cases, in percent, that keep their bytes. Raise a figure when the converter passes it. */
const FLOORS: Record<DialectName, Partial<Record<DialectName, number>>> = {
  templatelite: { smarty2: 93, smarty: 98, fenom: 98 },
  smarty2: { templatelite: 90, smarty: 96, fenom: 96 },
  smarty: { templatelite: 82, smarty2: 85, fenom: 93 },
  fenom: { templatelite: 90, smarty2: 90, smarty: 93 },
};

const corpus = loadCorpus().filter((each) => isRenderable(each) && !needsPhp(each));
const figures: string[] = [];

function convert(each: CorpusCase, to: DialectName, verify: boolean) {
  const { dialect: from, options, data, request, constants } = each;
  const { files, reports } = migrate(filesOf(each), {
    ...options,
    from,
    to,
    samples: [{ data, request, constants }],
    verify,
  });
  return { files, isClaimed: reports.every(({ status }) => status === "equivalent") };
}

function keepsItsBytes(each: CorpusCase, to: DialectName): boolean {
  const site = new Site(convert(each, to, false).files, { dialect: to, convertedFrom: each.dialect });
  try {
    return bytesToText(site.render(ENTRY, each).output) === each.output;
  } catch (error) {
    if (error instanceof TemplateError) return false;
    throw error;
  }
}

describe.each(DIALECT_NAMES)("the corpus of %s", (from) => {
  test.each(DIALECT_NAMES.filter((to) => to !== from))(
    "keeps its bytes in %s, or says that it may not",
    (to) => {
      const cases = corpus.filter(({ dialect }) => dialect === from);
      const changed = cases.filter((each) => !keepsItsBytes(each, to));
      const share = (100 * (cases.length - changed.length)) / cases.length;
      figures.push(`${from} to ${to}: ${share.toFixed(1)}% of ${cases.length}`);
      if (process.env.TPL_MIGRATE_VERBOSE) figures.push(...changed.map(({ name }) => `  ${name}`));

      expect(changed.filter((each) => convert(each, to, true).isClaimed).map(({ name }) => name)).toEqual([]);
      expect(share).toBeGreaterThanOrEqual(FLOORS[from][to] ?? 100);
    },
  );
});

afterAll(() => void process.stdout.write(`${figures.join("\n")}\n`));
