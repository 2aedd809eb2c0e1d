import { readFileSync } from "node:fs";
import { PhpArray, type Value } from "../../src/php/value.ts";
import type { RealPhp } from "../helpers/php.ts";
import { type Call, describeCall, toPhp } from "./calls.ts";

export interface Outcome {
  readonly result: string;
  /** An error's or a warning's message, or "". */
  readonly problem: string;
}

export function writeScripts(php: RealPhp): void {
  for (const name of ["outcomes.php", "engines.php", "without-engine.php"]) {
    php.write(`/test/${name}`, readFileSync(new URL(name, import.meta.url)));
  }
}

/** Runs each case through `run`, a function that the PHP in `setup` defines or loads. */
export async function runCases(
  php: RealPhp,
  setup: string,
  run: string,
  levels: string,
  cases: readonly Value[][],
): Promise<Outcome[]> {
  writeScripts(php);
  php.write(
    "/test/cases.php",
    `<?php return array(${cases.map((values) => toPhp(PhpArray.list(values))).join(",\n")});`,
  );
  const output = await php.run(
    `<?php require '/test/outcomes.php'; ${setup} print_outcomes(require '/test/cases.php', '${run}', ${levels});`,
  );
  const lines = output.match(/^[\da-f]* [\da-f]*$/gm) ?? [];
  if (lines.length !== cases.length)
    throw new Error(`PHP stopped at case ${lines.length}: ${output.slice(-500)}`);
  return lines.map((line) => {
    const [result = "", problem = ""] = line
      .split(" ")
      .map((hex) => Buffer.from(hex, "hex").toString("latin1"));
    return { result, problem };
  });
}

/** Where the library departs from the original. A call of which the original complains is no evidence. */
export function compareOutcomes(
  calls: readonly Call[],
  original: readonly Outcome[],
  library: readonly Outcome[],
): { differences: string[]; neverCompared: string[] } {
  const neverCompared = new Set(calls.map(({ name }) => name));
  const differences = calls.flatMap((call, index) => {
    const [expected, actual] = [original[index], library[index]];
    if (expected?.problem !== "") return [];
    neverCompared.delete(call.name);
    if (actual?.result === expected.result && actual.problem === "") return [];
    return [
      `${describeCall(call)}\n  original ${JSON.stringify(expected.result)}\n  library  ${JSON.stringify(actual?.result)} ${actual?.problem}`,
    ];
  });
  return { differences, neverCompared: [...neverCompared] };
}
