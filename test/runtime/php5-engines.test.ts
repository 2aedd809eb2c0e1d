import { afterAll, describe, expect, test } from "@jest/globals";
import { openEngines } from "../../src/check/engines/index.ts";
import { Version } from "../../src/check/version.ts";
import { migrate } from "../../src/migrate/index.ts";
import { createVerifier } from "../../src/migrate/verify.ts";
import { ENTRY, filesOf, isRenderable, loadCorpus } from "../../corpus/load.ts";
import { canRun, engineFolder } from "../helpers/engines.ts";

const pages = loadCorpus()
  .filter(isRenderable)
  .filter(({ topic }) => topic === "pages");

for (const to of ["templatelite", "smarty2"] as const) {
  const onEngine = canRun(to) ? describe : describe.skip;

  onEngine(`the corpus pages on the real ${to} (skipped unless it is in $TPL_MIGRATE_ENGINES)`, () => {
    let engines: Awaited<ReturnType<typeof openEngines>> | undefined;
    afterAll(() => engines?.close());

    test("print what was recorded, wherever the conversion has no finding", async () => {
      engines = await openEngines({ engines: { [to]: engineFolder(to) } });
      const [same, different]: [string[], string[]] = [[], []];
      for (const page of pages.filter(({ dialect }) => dialect !== to)) {
        const options = { ...page.options, from: page.dialect, to, samples: [page], verify: false };
        const { files, reports } = migrate(filesOf(page), options);
        if (reports.some(({ status }) => status !== "equivalent")) continue;
        const { after } = createVerifier(filesOf(page), files, options);
        const run = await engines.rendererFor(new Version(ENTRY, after), files)?.(ENTRY, page);
        (run?.output === Buffer.from(page.output).toString("latin1") ? same : different).push(page.name);
      }
      expect(different).toEqual([]);
      expect(same.length).toBeGreaterThan(pages.length / 2);
    }, 300_000);
  });
}
