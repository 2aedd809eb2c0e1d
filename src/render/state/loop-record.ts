import type { Template } from "../../ast/index.ts";
import type { Value } from "../../php/value.ts";

/** What templates can ask of a running or finished loop. A property that is null has not been set. */
export class LoopRecord {
  /** The file that has the loop. */
  readonly template: Template;
  name: Value = null;
  loop: number | null = null;
  start: number | null = null;
  step: Value = null;
  max: number | null = null;
  total: number | null = null;
  show: boolean | null = null;
  key: Value = null;
  index: number | null = null;
  index_prev: number | null = null;
  index_next: number | null = null;
  iteration: number | null = null;
  rownum: number | null = null;
  first: boolean | null = null;
  last: boolean | null = null;

  constructor(template: Template) {
    this.template = template;
  }
}

export type LoopField = Exclude<keyof LoopRecord, "template">;
