import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { format } from "prettier";
import { checking, converting, formatting, parsing } from "./library-jobs.ts";
import { scaling, starting } from "./process-jobs.ts";
import { rendering } from "./rendering.ts";
import { type Figure, type Job, rounded, type Row } from "./row.ts";
import { loadWorkload } from "./workload.ts";

const JOBS = new Map<string, Job>(
  Object.entries({
    parse: parsing,
    convert: converting,
    render: rendering,
    format: formatting,
    start: starting,
    check: checking,
    scale: scaling,
  }),
);

const PAGE = new URL("../docs/performance.md", import.meta.url);
const FIGURES = /(?<=<!-- figures -->\n)[^]*(?=<!-- end of figures -->)/;

function targetOf({ atLeast, atMost, unit }: Row): string {
  if (atLeast !== undefined) return `at least ${atLeast}${unit}`;
  return atMost === undefined ? "none" : `at most ${atMost.toLocaleString("en")}${unit}`;
}

function cellOf({ value, detail }: Figure, { atLeast = 0, atMost = Infinity, unit }: Row): string {
  if (value === undefined) return detail;
  if (value >= atLeast && value <= atMost) return `**${rounded(value)}${unit}** (${detail})`;
  // Rounding must not make a near miss look like the target.
  return `**${Number(value.toPrecision(3))}${unit}**, missed (${detail})`;
}

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: "string", default: [...JOBS.keys()].join() },
    scale: { type: "string", default: "10000" },
    write: { type: "boolean", default: false },
  },
});

const jobs = flags.only.split(",").map((name) => {
  const job = JOBS.get(name);
  if (!job) throw new Error(`There is no job "${name}". There are ${[...JOBS.keys()].join(", ")}.`);
  return [name, job] as const;
});
const workloads = await Promise.all((positionals.length > 0 ? positionals : ["corpus"]).map(loadWorkload));

const header = ["Job", "Target", ...workloads.map(({ title }) => title)];
const lines = [header, header.map(() => "---")];
for (const [name, job] of jobs) {
  const columns: Figure[][] = [];
  for (const workload of workloads) {
    console.error(`${name}: ${workload.title}`);
    columns.push(await job.measure(workload, { scale: Number(flags.scale) }));
  }
  job.rows.forEach((row, index) => {
    const cells = columns.map((figures) => cellOf(figures[index] ?? { detail: "" }, row));
    lines.push([row.title, targetOf(row), ...cells]);
  });
}

const machine = `Measured on ${availableParallelism()} cores of ${cpus()[0]?.model}, with Node ${process.versions.node}.`;
const table = lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n");
const figures = await format(`${table}\n\n${machine}`, { parser: "markdown" });
console.log(figures);
if (flags.write)
  writeFileSync(
    PAGE,
    readFileSync(PAGE, "utf8").replace(FIGURES, () => `\n${figures}\n`),
  );
