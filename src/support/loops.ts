/** The passes of `{section}` and `{for}` as lists. Null stands for an attribute that was not given. */
import { countInclusivePasses, planSection } from "../dialects/loop-plans.ts";
import type { ModifierPlugin } from "../dialects/plugin.ts";
import { toBool, toFloat } from "../php/convert.ts";
import { binary, compare } from "../php/operators.ts";
import type { PhpRuntime } from "../php/runtime.ts";
import { PhpArray, type Value } from "../php/value.ts";

type Section = Readonly<Record<"loop" | "max" | "step" | "start" | "total", number> & { show: boolean }>;

const record = (properties: Readonly<Record<string, Value>>): PhpArray =>
  PhpArray.of(Object.entries(properties));

function measure(args: readonly Value[], php: PhpRuntime): Section {
  const [, first, stride, most, show] = args.map((value) => value ?? undefined);
  const { loop, max, step, start, room } = planSection(
    { loop: args[0], start: first, step: stride, max: most },
    php,
  );
  const total = toBool(show ?? true) ? Math.min(room, max) : 0;
  return { loop, show: total > 0, max, step, start, total };
}

function pass(section: Section, iteration: number): Record<string, Value> & { index_next: number } {
  const index = section.start + (iteration - 1) * section.step;
  return {
    ...section,
    index,
    iteration,
    rownum: iteration,
    index_prev: index - section.step,
    index_next: index + section.step,
    first: iteration === 1,
    last: iteration === section.total,
  };
}

export const section: ModifierPlugin = (args, { php }) => {
  const measured = measure(args, php);
  const passes = new PhpArray();
  for (let iteration = 1; iteration <= measured.total; iteration++) {
    const properties = record(pass(measured, iteration));
    php.spend("steps", properties.size);
    passes.push(properties);
  }
  return passes;
};

export const sectionIndexes: ModifierPlugin = (args, { php }) => {
  const { start, step, total } = measure(args, php);
  php.spend("steps", total);
  return PhpArray.list(Array.from({ length: total }, (_, passed) => start + passed * step));
};

export const sectionEnd: ModifierPlugin = (args, { php }) => {
  const measured = measure(args, php);
  if (!measured.show) return record(measured);
  const last = pass(measured, measured.total);
  return record({ ...last, index: last.index_next, iteration: measured.total + 1 });
};

export const exclusiveRange: ModifierPlugin = ([from = null, to = null, step], { php }) => {
  const isRising = compare(from, to, php) < 0;
  const values = new PhpArray();
  let value = from;
  while ((isRising ? compare(value, to, php) : compare(to, value, php)) < 0) {
    php.spend("steps", 1);
    values.push(value);
    value = binary(isRising ? "+" : "-", value, step ?? 1, php);
  }
  return values;
};

export const inclusiveRange: ModifierPlugin = ([from = null, to = null, given, max = null], { php }) => {
  const step = given ?? 1;
  const total = Math.min(
    countInclusivePasses(from, to, step, php),
    max === null ? Infinity : Math.trunc(toFloat(max, php)),
  );
  const values = new PhpArray();
  for (let value = from; values.size < total; value = binary("+", value, step, php)) {
    php.spend("steps", 1);
    values.push(value);
  }
  return values;
};
