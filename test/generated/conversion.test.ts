import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";

import { DIALECT_NAMES } from "../../src/ast/index.ts";
import { type Verdict, judge } from "./judge.ts";
import { idiomaticSites, treeSites } from "./sites.ts";

const SITES = 25;

const directions = DIALECT_NAMES.flatMap((from) =>
  DIALECT_NAMES.filter((to) => to !== from).map((to) => [from, to] as const),
);

describe.each(directions)("from %s to %s", (from, to) => {
  async function verdictsOn(sites: typeof treeSites): Promise<Verdict[]> {
    const generated = fc.sample(sites(from), { seed: 1, numRuns: SITES, unbiased: true });
    return Promise.all(generated.map((site) => judge(site, from, to)));
  }

  const accountsOf = (verdicts: readonly Verdict[], ...outcomes: Verdict["outcome"][]) =>
    verdicts.filter(({ outcome }) => outcomes.includes(outcome)).map(({ fault }) => fault?.account);

  test("a generated template that converts without a warning keeps its output", async () => {
    const verdicts = await verdictsOn(treeSites);
    expect(accountsOf(verdicts, "caught", "SILENT")).toEqual([]);
    expect(accountsOf(verdicts, "same").length).toBeGreaterThan(SITES / 3);
  });

  test("a generated site that is `equivalent` keeps its output on data that the check never saw", async () => {
    const verdicts = await verdictsOn(idiomaticSites);
    expect(accountsOf(verdicts, "SILENT")).toEqual([]);
    expect(accountsOf(verdicts, "same").length).toBeGreaterThan(SITES / 3);
  });
});
