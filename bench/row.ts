import type { Workload } from "./workload.ts";

export interface Figure {
  /** Absent where the job could not be measured, and `detail` says why. */
  readonly value?: number;
  readonly detail: string;
}

/** One line of the table. */
export interface Row {
  readonly title: string;
  readonly unit: "×" | " MB";
  readonly atLeast?: number;
  readonly atMost?: number;
}

/** One measurement, which gives a figure for each of its rows. */
export interface Job {
  readonly rows: readonly Row[];
  measure(workload: Workload, settings: { readonly scale: number }): Promise<Figure[]>;
}

export const rounded = (value: number): string =>
  Number(value.toPrecision(value < 100 ? 2 : 3)).toLocaleString("en", { maximumFractionDigits: 4 });
