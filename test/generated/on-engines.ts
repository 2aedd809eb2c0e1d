// Converts generated sites and compares both versions on the real engines. docs/equivalence.md has the options.
import { parseArgs } from "node:util";

import fc from "fast-check";

import { DIALECT_NAMES, type DialectName } from "../../src/ast/index.ts";
import { openEngines } from "../../src/check/engines/index.ts";
import { Version } from "../../src/check/version.ts";
import { engineFolder } from "../helpers/engines.ts";
import { type Render, type Verdict, judge, renderBuiltIn } from "./judge.ts";
import { shrinkSite } from "./shrink.ts";
import { type GeneratedSite, idiomaticSites, treeSites } from "./sites.ts";

const { values: flags } = parseArgs({
  options: {
    from: { type: "string", multiple: true, default: [...DIALECT_NAMES] },
    to: { type: "string", multiple: true, default: [...DIALECT_NAMES] },
    runs: { type: "string", default: "200" },
    seed: { type: "string", default: "1" },
    smarty5: { type: "boolean", default: false },
    "built-in": { type: "boolean", default: false },
  },
});

async function tryDirection(from: DialectName, to: DialectName): Promise<void> {
  const folders = {
    [from]: engineFolder(from),
    [to]: engineFolder(to === "smarty" && flags.smarty5 ? "smarty5" : to),
  };
  const engines = await openEngines({ engines: flags["built-in"] ? {} : folders, timeout: 5000 });
  const onEngine: Render = (side, sample) =>
    engines.rendererFor(new Version("main.tpl", side.site), side.files)?.("main.tpl", sample) ??
    renderBuiltIn(side, sample);
  const render = flags["built-in"] ? renderBuiltIn : onEngine;

  async function explain(site: GeneratedSite, { outcome }: Verdict): Promise<string> {
    // The built-in renderer is much quicker, where it shows the fault too.
    const quickest = (await judge(site, from, to)).outcome === outcome ? renderBuiltIn : render;
    const small = await shrinkSite(
      site,
      from,
      async (each) => (await judge(each, from, to, quickest)).outcome === outcome,
    );
    return `${JSON.stringify(small.options)}\n  ${(await judge(small, from, to, quickest)).fault?.account}`;
  }

  const sites = fc.oneof(treeSites(from), { weight: 4, arbitrary: idiomaticSites(from) });
  const counts: Partial<Record<Verdict["outcome"], number>> = {};
  const told = new Set<string>();
  for (const site of fc.sample(sites, {
    seed: Number(flags.seed),
    numRuns: Number(flags.runs),
    unbiased: true,
  })) {
    const verdict = await judge(site, from, to, render);
    const { outcome, fault } = verdict;
    counts[outcome] = (counts[outcome] ?? 0) + 1;
    if (outcome === "SILENT") process.exitCode = 1;
    // What the check has caught is no danger. It is listed by the quick run, which finds it as well.
    if (!fault || (outcome === "caught" && !flags["built-in"])) continue;
    const account = await explain({ ...site, samples: [fault.sample] }, verdict);
    if (!told.has(account))
      console.log(`${outcome}: ${from} to ${to}, sample ${site.samples.indexOf(fault.sample)}, ${account}`);
    told.add(account);
  }
  console.log(`${from} to ${to}:`, JSON.stringify(counts));
  await engines.close();
}

for (const from of flags.from as DialectName[])
  for (const to of flags.to as DialectName[]) if (from !== to) await tryDirection(from, to);
