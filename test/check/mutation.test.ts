import { expect, test } from "@jest/globals";

import { type CorpusCase, filesOf, isRenderable, loadCorpus } from "../../corpus/load.ts";
import type { Template } from "../../src/ast/index.ts";
import { checkFile } from "../../src/check/index.ts";
import { isTemplateName } from "../../src/check/site-files.ts";
import { Site } from "../../src/render/site.ts";
import { mutantsOf, reworded } from "./mutants.ts";

const IS_FULL_RUN = process.env.TPL_MIGRATE_MUTANTS === "all";
/** Among a hundred mutants, chance alone may put a few that survive. */
const [STRIDE, PERCENT] = IS_FULL_RUN ? [1, 98] : [10, 95];

const everyFew = <Item>(items: readonly Item[]) => items.filter((_, at) => at % STRIDE === 0);

function load(page: CorpusCase) {
  const options = { ...page.options, dialect: page.dialect };
  const site = new Site(filesOf(page), options);
  const trees = site
    .names()
    .filter(isTemplateName)
    .map((name) => site.template(name));
  const siteWith = (changed: readonly Template[]) =>
    new Site(filesOf(page), {
      ...options,
      templates: Object.fromEntries([...trees, ...changed].map((tree) => [tree.name, tree])),
    });
  return { name: page.name, site, trees, siteWith };
}

const pages = loadCorpus()
  .filter((each) => each.topic === "pages" && isRenderable(each))
  .map(load);

// Every mutant counts, though a few cannot change the page: `+ 0` to `- 0`, or a default that is never used.
test(`with no data, ${PERCENT}% of the mutants of the corpus pages are found (${IS_FULL_RUN ? "all" : "one in ten"})`, () => {
  const mutants = everyFew(
    pages.flatMap((page) => page.trees.flatMap(mutantsOf).map((mutant) => ({ page, ...mutant }))),
  );
  const survivors = mutants
    .filter(({ page: { site, trees, siteWith }, template }) => {
      const mutated = siteWith([template]);
      const names = new Set([template, ...trees].map(({ name }) => name));
      return ![...names].some((name) => checkFile(name, site, mutated).witness);
    })
    .map(({ page, template, kind, changed }) => `${page.name} ${template.name}, ${kind}: ${changed}`);
  const found = mutants.length - survivors.length;
  if (IS_FULL_RUN)
    process.stderr.write([...survivors, `Found ${found} of ${mutants.length} mutants.\n`].join("\n"));
  expect(mutants.length).toBeGreaterThan(1000 / STRIDE);
  expect(100 * found >= PERCENT * mutants.length ? [] : survivors).toEqual([]);
}, 600_000);

test("a page in other words is equivalent", () => {
  const alarms = everyFew(pages).flatMap(({ name, site, trees, siteWith }) => {
    const again = siteWith(trees.map(reworded));
    const reports = trees.map((tree) => ({ name, ...checkFile(tree.name, site, again) }));
    return reports.filter(({ status }) => status !== "equivalent");
  });
  expect(alarms).toEqual([]);
});
