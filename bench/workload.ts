import { readFileSync, realpathSync } from "node:fs";
import { sep } from "node:path";
import { ENTRY, filesOf, loadCorpus } from "../corpus/load.ts";
import type { DialectName, EngineOptions } from "../src/ast/index.ts";
import { isTemplateName } from "../src/check/site-files.ts";
import { guessEngine } from "../src/parse/detect.ts";
import { decode } from "../src/php/bytes.ts";
import { listFiles } from "../src/project/list.ts";
import type { Sample } from "../src/render/sample.ts";

/** Files that belong together, as one run of `migrate` gets them. */
export interface BenchSite {
  readonly dialect: DialectName;
  readonly options: EngineOptions;
  readonly files: Readonly<Record<string, string>>;
  /** The templates that are rendered, and the data that they get. */
  readonly pages: readonly string[];
  readonly sample: Sample;
}

export interface Workload {
  readonly title: string;
  readonly sites: readonly BenchSite[];
}

export interface BenchTemplate {
  readonly name: string;
  readonly source: string;
  readonly site: BenchSite;
}

export function templatesOf(sites: readonly BenchSite[]): BenchTemplate[] {
  return sites.flatMap((site) =>
    Object.entries(site.files)
      .filter(([name]) => isTemplateName(name))
      .map(([name, source]) => ({ name, source, site })),
  );
}

export const targetOf = ({ dialect }: BenchSite): DialectName => (dialect === "fenom" ? "smarty" : "fenom");

function corpusPages(): Workload {
  const sites = loadCorpus()
    .filter(({ topic, output }) => topic === "pages" && output !== undefined)
    .map((each) => ({
      dialect: each.dialect,
      options: each.options ?? {},
      files: filesOf(each),
      pages: [ENTRY],
      sample: { data: each.data, request: each.request, constants: each.constants },
    }));
  return { title: "Corpus pages", sites };
}

async function folderOf(path: string): Promise<Workload> {
  const root = realpathSync(path);
  const listed = [...(await listFiles(root, { bounds: [root] })).files];
  const files = Object.fromEntries(
    listed.filter(([name]) => /\.tpl$/i.test(name)).map(([name, file]) => [name, decode(readFileSync(file))]),
  );
  const pages = Object.keys(files);
  if (pages.length === 0) throw new Error(`There are no .tpl files in ${path}.`);
  const { dialect, options } = guessEngine(Object.values(files));
  return {
    title: root.split(sep).slice(-2).join("/"),
    sites: [{ dialect, options, files, pages, sample: {} }],
  };
}

/** `corpus`, or the path of a folder of templates. */
export async function loadWorkload(name: string): Promise<Workload> {
  return name === "corpus" ? corpusPages() : folderOf(name);
}
