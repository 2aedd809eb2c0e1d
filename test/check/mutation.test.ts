import { expect, test } from "@jest/globals";

import { type CorpusCase, filesOf, isRenderable, loadCorpus } from "../../corpus/load.ts";
import type { Template } from "../../src/ast/index.ts";
import { checkFile } from "../../src/check/index.ts";
import { isTemplateName } from "../../src/check/site-files.ts";
import { Site } from "../../src/render/site.ts";
import { mutantsOf, reworded } from "./mutants.ts";

const pages = loadCorpus().filter((each) => each.topic === "pages" && isRenderable(each));

function siteOf(page: CorpusCase, templates: Record<string, Template> = {}): Site {
  return new Site(filesOf(page), { ...page.options, dialect: page.dialect, templates });
}

test("mutants", () => {
  const survivors: string[] = [];
  let mutants = 0;
  for (const page of pages) {
    const site = siteOf(page);
    const names = site.names().filter(isTemplateName);
    const trees = Object.fromEntries(names.map((name) => [name, site.template(name)]));
    for (const name of names)
      for (const { kind, changed, template } of mutantsOf(site.template(name))) {
        const mutated = siteOf(page, { ...trees, [name]: template });
        mutants++;
        if (![name, ...names].some((file) => checkFile(file, site, mutated).witness))
          survivors.push(`${page.name} ${name} ${kind}: ${changed}`);
      }
    const again = siteOf(
      page,
      Object.fromEntries(names.map((name) => [name, reworded(site.template(name))])),
    );
    for (const name of names) {
      const r = checkFile(name, site, again);
      if (r.diagnostics.length)
        console.log(
          page.name,
          name,
          r.diagnostics.map((d) => d.message),
          r.witness?.sample,
        );
      for (const u of r.checked?.coverage.unreached ?? [])
        console.log(
          "U",
          page.name,
          name,
          site.template(name).source.split("\n")[u.line - 1].trim().slice(0, 100),
          u.description,
        );
    }
  }
  console.log(survivors.join("\n"), mutants, survivors.length);
});
