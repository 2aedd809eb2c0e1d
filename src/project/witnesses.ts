import { join } from "node:path";
import type { FileReport } from "../check/result.ts";
import { encode } from "../php/bytes.ts";
import { Transaction } from "./transaction.ts";

/** Named so that the folder of witnesses can be given to `--data`. */
export function witnessName(template: string): string {
  return `${template}.json`;
}

export function witnessFiles(reports: readonly FileReport[]): [name: string, content: Uint8Array][] {
  return reports.flatMap(({ file, witness }) =>
    witness ? [[witnessName(file), encode(witness.sample)]] : [],
  );
}

export function saveWitnesses(reports: readonly FileReport[], folder: string): void {
  const transaction = new Transaction([folder]);
  transaction.run(() => {
    for (const [name, content] of witnessFiles(reports)) transaction.stage(join(folder, name), content);
  });
}
