import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { EngineOptions } from "../src/ast/index.ts";
import { migrate } from "../src/index.ts";
import { type Bytes, bytesToText } from "../src/php/bytes.ts";
import type { Sample } from "../src/render/sample.ts";
import { Site } from "../src/render/site.ts";
import { jsmartParse } from "./peers.ts";
import { type Figure, type Job, rounded } from "./row.ts";
import { inScratchFolder } from "./scratch.ts";
import { accepted, median, race, timeAlone } from "./timing.ts";
import type { BenchSite } from "./workload.ts";

const SMARTY_4 = process.env.SMARTY4_BOOTSTRAP ?? "/usr/share/php/smarty4/bootstrap.php";
const PHP_SCRIPT = fileURLToPath(new URL("../bench/smarty.php", import.meta.url));

/** A page in Smarty 3's syntax, which is the one that all three renderers read. */
interface Page {
  readonly name: string;
  readonly files: Readonly<Record<string, string>>;
  readonly options: EngineOptions;
  readonly sample: Sample;
  /** What the original prints. */
  readonly expected: () => string;
}

function pagesOf(site: BenchSite): Page[] {
  const { dialect, options, files, sample } = site;
  const original = new Site(files, { dialect, ...options });
  const settings = { ...options, from: dialect, to: "smarty", support: false, verify: false } as const;
  const converted = dialect === "smarty" ? files : (migrate(files, settings).files as Page["files"]);
  return site.pages.map((name) => ({
    name,
    files: converted,
    options: dialect === "smarty" ? options : {},
    sample,
    expected: () => bytesToText(original.render(name, sample).output),
  }));
}

function ourRenderer({ name, files, options, sample }: Page): () => Bytes {
  const site = new Site(files, { dialect: "smarty", ...options });
  return () => site.render(name, sample).output;
}

function jsmartRenderer({ name, files, options, sample }: Page): () => string {
  const template = jsmartParse(files[name] ?? "", options, files);
  return () => template.fetch({ ...sample.data });
}

const allOf = (renderers: readonly (() => string)[]) => () => renderers.forEach((render) => render());

/** jsmart has rules of its own for line breaks, by which it would get hardly a page right. */
const squeezed = (output: string): string => output.replace(/\s+/g, "");

async function againstJsmart(candidates: readonly Page[]): Promise<Figure> {
  const pages = await accepted(
    candidates,
    (page) => squeezed(jsmartRenderer(page)()) === squeezed(page.expected()),
  );
  if (pages.length === 0) return { detail: "no page that both get right" };
  const [ours, theirs] = await race(allOf(pages.map(ourRenderer)), allOf(pages.map(jsmartRenderer)));
  return {
    value: theirs / ours,
    detail: `${rounded((1000 * ours) / pages.length)} µs a page, ${pages.length} pages`,
  };
}

/** What bench/smarty.php prints. */
interface PhpTimes {
  /** The indexes of the pages that it gets right. */
  readonly right: readonly number[];
  /** Milliseconds for one pass over those, in each round. */
  readonly times: readonly number[];
}

async function againstPhp(candidates: readonly Page[]): Promise<Figure> {
  if (!existsSync(SMARTY_4)) return { detail: "skipped: no Smarty 4" };
  const sites = [...new Set(candidates.map(({ files }) => files))];
  const input = JSON.stringify(
    candidates.map(({ name, files, options, sample, expected }) => ({
      site: sites.indexOf(files),
      name,
      options,
      data: sample.data,
      output: expected(),
    })),
  );
  const onDisk = sites.flatMap((files, site) =>
    Object.entries(files).map(([name, text]) => [`${site}/${name}`, text] as const),
  );
  const { stdout, error, status } = inScratchFolder(Object.fromEntries(onDisk), (folder) =>
    spawnSync("php", [PHP_SCRIPT, SMARTY_4, folder], { input, encoding: "utf8" }),
  );
  if (error) return { detail: "skipped: no PHP" };
  if (status !== 0) throw new Error(`PHP failed: ${stdout}`);
  const { right, times } = JSON.parse(stdout) as PhpTimes;
  if (right.length === 0) return { detail: "no page that both get right" };
  const pass = allOf(candidates.filter((_, index) => right.includes(index)).map(ourRenderer));
  return { value: median(times) / (await timeAlone(pass)), detail: `${right.length} pages` };
}

export const rendering: Job = {
  rows: [
    { title: "Render a parsed template: rate against jsmart", unit: "×", atLeast: 3 },
    { title: "Render a parsed template: rate against compiled Smarty 4", unit: "×" },
  ],
  async measure({ sites }) {
    const pages = await accepted(
      sites.flatMap(pagesOf),
      (page) => page.expected().isWellFormed() && bytesToText(ourRenderer(page)()) === page.expected(),
    );
    return [await againstJsmart(pages), await againstPhp(pages)];
  },
};
