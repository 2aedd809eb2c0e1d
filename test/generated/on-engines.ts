// Converts generated sites, and renders both versions on the real engines. `--help` has the options.
import { parseArgs } from "node:util";

import fc from "fast-check";

import { DIALECT_NAMES, type DialectName } from "../../src/ast/index.ts";
import { type EngineSide, type Engines, openEngines } from "../../src/check/engines/index.ts";
import { type Run, Version } from "../../src/check/version.ts";
import { migrate } from "../../src/migrate/index.ts";
import { createVerifier } from "../../src/migrate/verify.ts";
import type { Sample } from "../../src/render/sample.ts";
import { engineFolder } from "../helpers/engines.ts";
import { type GeneratedSite, idiomaticSites, treeSites } from "./sites.ts";

/**
 * `same`: the real engines agree. `flagged`: they do not, and the conversion said so. `caught`: only the check said
 * so. `SILENT`: nothing did. `misrendered`: the built-in renderer departs from the old engine.
 */
type Outcome = "same" | "flagged" | "caught" | "SILENT" | "misrendered" | "invalid";

const { values: flags } = parseArgs({
  options: {
    from: { type: "string", multiple: true, default: [...DIALECT_NAMES] },
    to: { type: "string", multiple: true, default: [...DIALECT_NAMES] },
    runs: { type: "string", default: "200" },
    seed: { type: "string", default: "1" },
    smarty5: { type: "boolean", default: false },
  },
});

const shown = (run: Run | undefined): string => JSON.stringify(run?.output ?? run?.failure.message);

async function judge(site: GeneratedSite, from: DialectName, to: DialectName, [older, newer]: readonly [Engines, Engines]): Promise<[Outcome, ...string[]]> {
  const options = { ...site.options, from, to };
  const { files, reports } = migrate(site.files, { ...options, verify: false });
  const verifier = createVerifier(site.files, files, options);
  const render = (engines: Engines, side: EngineSide, sample: Sample) =>
    engines.rendererFor(new Version("main.tpl", side.site), side.files)?.("main.tpl", sample);
  let outcome: Outcome = "invalid";
  if (reports.some(({ status }) => status !== "equivalent")) return ["flagged"];
  for (const [number, sample] of site.samples.entries()) {
    const before = await render(older, { site: verifier.before, files: site.files }, sample);
    if (before?.output === undefined || before.warnings.length > 0) continue;
    const after = await render(newer, { site: verifier.after, files }, sample);
    const builtIn = new Version("main.tpl", verifier.before).render(sample);
    const told = (run: Run | undefined) => [`sample ${number}`, `old  ${shown(before)}`, `got  ${shown(run)}`];
    if (after?.output !== before.output) {
      const isSilent = reports.every((report) => verifier.verify(report).status === "equivalent");
      const converted = reports.map(({ file }) => `new  ${file} ${JSON.stringify(files[file])}`);
      return [isSilent ? "SILENT" : "caught", ...converted, ...told(after)];
    }
    if (builtIn.output !== before.output && !builtIn.guess && !builtIn.failure?.isUnsupported) return ["misrendered", ...told(builtIn)];
    outcome = "same";
  }
  return [outcome];
}

async function tryDirection(from: DialectName, to: DialectName): Promise<void> {
  const target = to === "smarty" && flags.smarty5 ? "smarty5" : to;
  const engines = [
    await openEngines({ engines: { [from]: engineFolder(from) } }),
    await openEngines({ engines: { [to]: engineFolder(target) } }),
  ] as const;
  const sites = fc.oneof(treeSites(from), { weight: 4, arbitrary: idiomaticSites(from) });
  const counts: Partial<Record<Outcome, number>> = {};
  for (const site of fc.sample(sites, { seed: Number(flags.seed), numRuns: Number(flags.runs), unbiased: true })) {
    const [outcome, ...details] = await judge(site, from, to, engines);
    counts[outcome] = (counts[outcome] ?? 0) + 1;
    if (outcome === "SILENT") process.exitCode = 1;
    if (details.length === 0) continue;
    const sources = Object.entries(site.files).map(([name, source]) => `from ${name} ${JSON.stringify(source)}`);
    console.log([`${outcome} ${from} to ${target} ${JSON.stringify(site.options)}`, ...sources, ...details].join("\n  "));
  }
  console.log(`== ${from} to ${target}:`, JSON.stringify(counts));
  await Promise.all(engines.map((each) => each.close()));
}

for (const from of flags.from as DialectName[])
  for (const to of flags.to as DialectName[]) if (from !== to) await tryDirection(from, to);
