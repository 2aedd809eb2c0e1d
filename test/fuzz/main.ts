import { parseArgs } from "node:util";
import { type Input, inputFor } from "./inputs.ts";
import { outcomeOf, outcomesOf, type Stage } from "./stages.ts";

const SLOW_MS = 5000;
const PROGRESS_EVERY = 20_000;

const { values: flags } = parseArgs({
  options: {
    seed: { type: "string", default: "1" },
    from: { type: "string", default: "0" },
    "rewrite-every": { type: "string", default: "1" },
    count: { type: "string", default: "100000" },
  },
});

// Without it, a bug in one file's conversion becomes a diagnostic, and loses its stack trace.
process.env.TPL_MIGRATE_DEBUG = "1";

/** Faults are of one kind if they are thrown at one place. */
const kindOf = (error: Error) => /^\s+at .*/m.exec(error.stack ?? "")?.[0].trim() ?? error.message;

/** Cuts ever smaller pieces out of the text for as long as the same fault shows. */
async function shrink(stage: Stage, input: Input, kind: string): Promise<string> {
  let { text } = input;
  for (let size = text.length >> 1; size > 0; size = size > 16 ? size >> 1 : size - 1) {
    for (let start = 0; start < text.length;) {
      const shorter = text.slice(0, start) + text.slice(start + size);
      const outcome = await outcomeOf(stage, { ...input, text: shorter });
      if (outcome instanceof Error && kindOf(outcome) === kind) text = shorter;
      else start += size > 16 ? size : 1;
    }
  }
  return text;
}

let clock = 0;

/** Milliseconds of CPU time since the last call. */
function lap(): number {
  const before = clock;
  clock = process.cpuUsage().user / 1000;
  return clock - before;
}

const counts: Record<string, number> = {};
const kinds = new Set<string>();

function report(number: number, { dialect, to, origin, file }: Input, what: string, text: string): void {
  console.log(`input ${number}, ${dialect} to ${to}, ${file} of ${origin.name}`);
  console.log(`  ${JSON.stringify(text)}\n  ${what}`);
  process.exitCode = 1;
}

lap();
for (let done = 1; done <= Number(flags.count); done++) {
  const number = Number(flags.from) + done - 1;
  const input = inputFor(flags.seed, number);
  for await (const [stage, outcome] of outcomesOf(input, number % Number(flags["rewrite-every"]) === 0)) {
    const key = `${stage} ${outcome instanceof Error ? "fault" : outcome}`;
    counts[key] = (counts[key] ?? 0) + 1;
    if (!(outcome instanceof Error) || kinds.has(kindOf(outcome))) continue;
    kinds.add(kindOf(outcome));
    const trace = outcome.stack?.split("\n").slice(0, 4).join("\n");
    report(number, input, `${stage}: ${trace}`, await shrink(stage, input, kindOf(outcome)));
    lap();
  }
  if (lap() > SLOW_MS) report(number, input, "It takes seconds.", input.text);
  if (done % PROGRESS_EVERY === 0) console.error(`${done} inputs`, JSON.stringify(counts));
}
console.log(`${flags.count} inputs, ${kinds.size} kinds of fault`, counts);
