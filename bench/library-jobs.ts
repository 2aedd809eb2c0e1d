import { type Plugin, format } from "prettier";
import type { FileReport } from "../src/check/result.ts";
import { migrate, parse } from "../src/index.ts";
import plugin from "../src/prettier/index.ts";
import { beautifyHtml, jsmartParse } from "./peers.ts";
import { type Figure, type Job, rounded } from "./row.ts";
import { accepted, race } from "./timing.ts";
import { type BenchSite, type BenchTemplate, targetOf, templatesOf } from "./workload.ts";

const ROUNDS_OF_CHECKING = 3;

const ourParse = ({ source, site }: BenchTemplate): unknown =>
  parse(source, { dialect: site.dialect, ...site.options });

const peerParse = ({ source, site }: BenchTemplate): unknown => jsmartParse(source, site.options);

const readByBoth = (sites: readonly BenchSite[]): Promise<BenchTemplate[]> =>
  accepted(templatesOf(sites), (template) => [ourParse(template), peerParse(template)]);

function rate(templates: readonly BenchTemplate[], [ours, theirs]: [number, number]): Figure[] {
  const bytes = templates.reduce((sum, { source }) => sum + Buffer.byteLength(source), 0);
  return [
    { value: theirs / ours, detail: `${rounded(bytes / ours / 1000)} MB/s, ${templates.length} files` },
  ];
}

function migrateAll(sites: readonly BenchSite[], verify: boolean): FileReport[] {
  return sites.flatMap(
    (site) =>
      migrate(site.files, { ...site.options, from: site.dialect, to: targetOf(site), verify }).reports,
  );
}

export const parsing: Job = {
  rows: [{ title: "Parse: rate against jsmart", unit: "×", atLeast: 2 }],
  async measure({ sites }) {
    const templates = await readByBoth(sites);
    const times = await race(
      () => templates.forEach(ourParse),
      () => templates.forEach(peerParse),
    );
    return rate(templates, times);
  },
};

export const converting: Job = {
  rows: [{ title: "Convert without checking: rate against jsmart's parsing", unit: "×", atLeast: 0.7 }],
  async measure({ sites }) {
    const templates = await readByBoth(sites);
    const shared = [...new Set(templates.map(({ site }) => site))].map((site) => {
      const own = templates.filter((template) => template.site === site);
      return { ...site, files: Object.fromEntries(own.map(({ name, source }) => [name, source])) };
    });
    const times = await race(
      () => migrateAll(shared, false),
      () => templates.forEach(peerParse),
    );
    return rate(templates, times);
  },
};

/** Hands the source back, which leaves only what Prettier itself does for each file. */
const IDLE_PLUGIN: Plugin<{ source: string }> = {
  parsers: {
    idle: { astFormat: "idle", parse: (source) => ({ source }), locStart: () => 0, locEnd: () => 0 },
  },
  printers: { idle: { print: ({ node }) => node.source } },
};

export const formatting: Job = {
  rows: [
    { title: "Format through Prettier: rate against js-beautify", unit: "×", atLeast: 0.25 },
    { title: "The same with a plugin that does nothing", unit: "×" },
  ],
  async measure({ sites }) {
    const ourFormat = ({ source, site }: BenchTemplate): Promise<string> =>
      format(source, {
        parser: site.dialect,
        plugins: [plugin],
        templateDelimiters: site.options.delimiters?.join(" "),
      });
    const idleFormat = ({ source }: BenchTemplate): Promise<string> =>
      format(source, { parser: "idle", plugins: [IDLE_PLUGIN] });
    const templates = await accepted(templatesOf(sites), ourFormat);
    const figures: Figure[] = [];
    for (const formatOne of [ourFormat, idleFormat]) {
      const times = await race(
        async () => {
          for (const template of templates) await formatOne(template);
        },
        () => templates.forEach(({ source }) => beautifyHtml(source)),
      );
      figures.push(...rate(templates, times));
    }
    return figures;
  },
};

export const checking: Job = {
  rows: [{ title: "Migrate with checking: time against without", unit: "×", atMost: 25 }],
  async measure({ sites }) {
    let reports: FileReport[] = [];
    const [slow, fast] = await race(
      () => (reports = migrateAll(sites, true)),
      () => migrateAll(sites, false),
      ROUNDS_OF_CHECKING,
    );
    const total = (field: "reached" | "branches"): number =>
      reports.reduce((sum, { checked }) => sum + (checked?.coverage[field] ?? 0), 0);
    const covered = ((100 * total("reached")) / (total("branches") || 1)).toFixed(1);
    return [{ value: slow / fast, detail: `${rounded(slow / 1000)} s, ${covered}% of branches` }];
  },
};
