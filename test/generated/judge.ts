import type { DialectName } from "../../src/ast/index.ts";
import type { EngineSide } from "../../src/check/engines/index.ts";
import { type Run, Version } from "../../src/check/version.ts";
import { migrate } from "../../src/migrate/index.ts";
import { createVerifier } from "../../src/migrate/verify.ts";
import type { Sample } from "../../src/render/sample.ts";
import type { GeneratedSite } from "./sites.ts";

export type Render = (side: EngineSide, sample: Sample) => Run | Promise<Run>;

export interface Verdict {
  /**
   * - `same`: both versions printed the same on each sample that the old one renders without a warning.
   * - `invalid`: there was no such sample.
   * - `flagged`: the conversion itself raised a warning.
   * - `caught`: they differ, and the check on invented data says so.
   * - `SILENT`: they differ, and every file is `equivalent`.
   * - `misrendered`: the built-in renderer departs from the engine.
   */
  readonly outcome: "same" | "invalid" | "flagged" | "caught" | "SILENT" | "misrendered";
  /** The sample that shows a fault, and the fault in words. */
  readonly fault?: { readonly sample: Sample; readonly account: string };
}

export const renderBuiltIn = ({ site }: EngineSide, sample: Sample): Run =>
  new Version("main.tpl", site).render(sample);

/** Some generated loops never end. */
const MAX_STEPS = 50_000;

const shown = ({ output, failure }: Run): string => JSON.stringify(output ?? failure.message);

/** Converts a site without its samples, and then compares both versions on them. */
export async function judge(
  site: GeneratedSite,
  from: DialectName,
  to: DialectName,
  render: Render = renderBuiltIn,
): Promise<Verdict> {
  const options = { ...site.options, from, to, limits: { steps: MAX_STEPS } };
  const { files, reports } = migrate(site.files, { ...options, verify: false });
  if (reports.some(({ status }) => status !== "equivalent")) return { outcome: "flagged" };
  const verifier = createVerifier(site.files, files, options);
  const [older, newer] = [
    { site: verifier.before, files: site.files },
    { site: verifier.after, files },
  ];
  let outcome: Verdict["outcome"] = "invalid";
  for (const sample of site.samples) {
    if (renderBuiltIn(older, sample).failure?.isTimeout) continue;
    const before = await render(older, sample);
    if (before.failure || before.warnings.length > 0) continue;
    const faultOf = (label: string, run: Run) => {
      const sources = reports.flatMap(({ file }) =>
        [site.files, files].map((version) => `${file} ${JSON.stringify(version[file])}`),
      );
      return { sample, account: [...sources, `old ${shown(before)}`, `${label} ${shown(run)}`].join("\n  ") };
    };
    const after = await render(newer, sample);
    if (after.output !== before.output && !after.guess && !after.failure?.isUnsupported && !before.guess) {
      const isSilent = reports.every((report) => verifier.verify(report).status === "equivalent");
      return { outcome: isSilent ? "SILENT" : "caught", fault: faultOf("new", after) };
    }
    for (const side of render === renderBuiltIn ? [] : [older, newer]) {
      const run = renderBuiltIn(side, sample);
      if (run.output !== before.output && !run.guess && !run.failure?.isUnsupported)
        return { outcome: "misrendered", fault: faultOf(`built-in ${side === older ? "old" : "new"}`, run) };
    }
    outcome = "same";
  }
  return { outcome };
}
