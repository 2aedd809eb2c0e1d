import { spawnSync } from "node:child_process";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { type Job, rounded } from "./row.ts";
import { inScratchFolder } from "./scratch.ts";
import { median } from "./timing.ts";
import { type BenchSite, targetOf, templatesOf } from "./workload.ts";

const CLI = fileURLToPath(new URL("../dist/cli.cjs", import.meta.url));
const STARTS = 21;
const SMALL_FILE = 500;
const WRONG_CALL = 2;

const REPORT_MEMORY = `process.on("exit", () => console.error("\\npeak", process.resourceUsage().maxRSS));`;

interface Run {
  readonly seconds: number;
  readonly stderr: string;
}

function run([command = "", ...args]: readonly string[], cwd: string): Run {
  const start = performance.now();
  const { status, stderr } = spawnSync(command, args, { cwd, encoding: "utf8", maxBuffer: Infinity });
  if (status === null || status >= WRONG_CALL) throw new Error(`${args.join(" ")} failed: ${stderr}`);
  return { seconds: (performance.now() - start) / 1000, stderr };
}

function migration(site: BenchSite, path: string, out: string): string[] {
  const delimiters = site.options.delimiters ? ["--delimiters", site.options.delimiters.join(" ")] : [];
  return [CLI, path, "--from", site.dialect, "--to", targetOf(site), "--out", out, ...delimiters];
}

/** The sites that one command line can take together: those with the first one's dialect and options. */
function alike(sites: readonly BenchSite[]): BenchSite[] {
  const kind = (site?: BenchSite): string => JSON.stringify([site?.dialect, site?.options]);
  return sites.filter((site) => kind(site) === kind(sites[0]));
}

export const starting: Job = {
  rows: [
    { title: "Migrate one small file, whole process: time against `node -e 0`", unit: "×", atMost: 2.5 },
  ],
  measure({ sites }) {
    const distance = ({ source }: { source: string }): number => Math.abs(source.length - SMALL_FILE);
    const [small] = templatesOf(alike(sites)).sort((first, second) => distance(first) - distance(second));
    if (!small) throw new Error("There are no templates.");
    const times = inScratchFolder({ "site/page.tpl": small.source }, (folder) =>
      Array.from({ length: STARTS }, (_, index) => ({
        ours: run([process.execPath, ...migration(small.site, "site/page.tpl", `out${index}`)], folder)
          .seconds,
        bare: run([process.execPath, "-e", "0"], folder).seconds,
      })),
    );
    const ours = median(times.map((each) => each.ours));
    const value = ours / median(times.map((each) => each.bare));
    return Promise.resolve([{ value, detail: `${rounded(ours * 1000)} ms` }]);
  },
};

/** The templates again and again, each copy in a folder of its own and with a last line of its own. */
function multiplied(sites: readonly BenchSite[], count: number): Record<string, string> {
  const templates = templatesOf(sites);
  // Includes name files from the root, so the first template of each name goes there.
  const files = new Map<string, string>();
  for (let copy = 0; files.size < count; copy++) {
    for (const [index, { name, source }] of templates.slice(0, count - files.size).entries()) {
      const path = files.has(`site/${name}`) ? `site/${copy}-${index}/${name}` : `site/${name}`;
      files.set(path, `${source}\n<!-- ${files.size} -->\n`);
    }
  }
  return Object.fromEntries(files);
}

function migrateMany(sites: readonly BenchSite[], count: number, cores?: string): Run {
  const [site] = sites;
  if (!site) throw new Error("There are no templates.");
  const node = [...(cores ? ["taskset", "-c", cores] : []), process.execPath, "-r", "./memory.cjs"];
  return inScratchFolder({ ...multiplied(sites, count), "memory.cjs": REPORT_MEMORY }, (folder) =>
    run([...node, ...migration(site, "site", "out")], folder),
  );
}

export const scaling: Job = {
  rows: [
    { title: "Ten times the templates: time", unit: "×", atMost: 11 },
    { title: "Ten times the templates: peak memory", unit: " MB", atMost: 1000 },
    { title: "Ten times the templates: two cores against one", unit: "×", atLeast: 1.5 },
  ],
  measure(workload, { scale }) {
    const sites = alike(workload.sites);
    const canPin = availableParallelism() > 1 && spawnSync("taskset", ["-c", "0,1", "true"]).status === 0;
    const cores = canPin ? "0,1" : undefined;
    const few = migrateMany(sites, Math.ceil(scale / 10), cores);
    const many = migrateMany(sites, scale, cores);
    const single = canPin ? migrateMany(sites, scale, "0") : undefined;
    const kilobytes = Number(/peak (\d+)\s*$/.exec(many.stderr)?.[1]);
    const count = scale.toLocaleString("en");
    return Promise.resolve([
      { value: many.seconds / few.seconds, detail: `${rounded(many.seconds)} s for ${count}` },
      { value: (kilobytes * 1024) / 1e6, detail: `for ${count}` },
      single
        ? { value: single.seconds / many.seconds, detail: `${rounded(single.seconds)} s on one` }
        : { detail: "skipped: needs taskset and two cores" },
    ]);
  },
};
