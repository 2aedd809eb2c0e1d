import { type Kinds, kindOf } from "../analysis/kinds.ts";
import type { Observed } from "../analysis/value-facts.ts";
import type { Expression, Template } from "../ast/index.ts";
import type { Range } from "../diagnostics/position.ts";
import { TemplateError } from "../diagnostics/template-error.ts";
import type { Value } from "../php/value.ts";
import type { ScopedSample } from "../render/sample.ts";
import type { Site } from "../render/site.ts";

/** Renders the old templates with the user's samples, to learn where those depart from what is assumed. */
export function observeSamples(
  site: Site,
  names: readonly string[],
  samples: readonly ScopedSample[],
): Observed {
  const observed = new Map<Range | undefined, Partial<Record<Expression["type"], Kinds>>>();
  const onValue = (_: Template, { range, type }: Expression, value: Value): void => {
    const kinds = observed.get(range) ?? {};
    kinds[type] = (kinds[type] ?? 0) | kindOf(value);
    if (range) observed.set(range, kinds);
  };
  for (const sample of samples) {
    for (const name of names.filter((each) => each === (sample.template ?? each))) {
      try {
        site.render(name, sample, { onValue, opaque: true });
      } catch (error) {
        // A sample may be meant for other pages. What it showed before it failed still holds.
        if (!(error instanceof TemplateError)) throw error;
      }
    }
  }
  return observed;
}

export function constantsOf(samples: readonly ScopedSample[]): Set<string> | undefined {
  if (samples.length === 0) return undefined;
  return new Set(
    samples.flatMap(({ constants = {} }) =>
      constants instanceof Map ? [...(constants as Map<string, unknown>).keys()] : Object.keys(constants),
    ),
  );
}
