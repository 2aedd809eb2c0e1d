import type { Node, Template } from "../ast/index.ts";
import { findAll, nodesByType, walk } from "../ast/walk.ts";
import { limitExceeded, withDefaults } from "../diagnostics/limits.ts";
import { fail } from "../diagnostics/template-error.ts";

const weighing = (steps: number, ...types: Node["type"][]): [Node["type"], number][] =>
  types.map((type) => [type, steps]);

export const LEAST_STEPS = 2;
const USUAL_STEPS = 8;
const STEPS_BY_TYPE = new Map([
  // These mostly stay as they are.
  ...weighing(LEAST_STEPS, "Text", "Comment", "Print", "Variable", "Reserved", "Index", "String", "Number"),
  // Each of these may become several statements, and is compared with the others of its kind.
  ...weighing(150, "Foreach", "Section", "For", "While", "Switch", "Capture", "Cycle", "PhpCode"),
  ...weighing(150, "Include", "MacroCall"),
  ...weighing(1000, "Block", "Macro"),
]);
/** More than even empty blocks reach, so a short file need not be weighed. */
const MOST_STEPS_FOR_A_CHARACTER = 100;
const TEXT_PER_STEP = 16;
export const STEPS_FOR_A_CHARACTER_OF_PHP = 2;

const stepsFor = (type: Node["type"]): number => STEPS_BY_TYPE.get(type) ?? USUAL_STEPS;

/** The `steps` that rewriting or checking a template is charged at the start: it takes several times the tree's memory. */
export function bulkOf(template: Template): number {
  let steps = 0;
  for (const [type, nodes] of nodesByType(template)) steps += nodes.length * stepsFor(type);
  for (const { code } of findAll(template, "PhpCode")) steps += code.length * STEPS_FOR_A_CHARACTER_OF_PHP;
  return steps;
}

function bulkOfCopy(nodes: Node | readonly Node[]): number {
  let steps = 0;
  walk(
    nodes,
    (node) => (steps += stepsFor(node.type) + (node.type === "Text" ? node.value.length / TEXT_PER_STEP : 0)),
  );
  return steps;
}

export function refuseAsTooLarge({ name, options }: Template): never {
  return fail(limitExceeded, { name, source: "" }, "steps", withDefaults(options.limits).steps);
}

/** Throws a `TemplateError` if the template is too large to be rewritten, in as many `versions`. */
export function withinBulk(template: Template, versions = 1): Template {
  const { steps } = withDefaults(template.options.limits);
  if (versions * template.source.length * MOST_STEPS_FOR_A_CHARACTER <= steps) return template;
  return versions * bulkOf(template) > steps ? refuseAsTooLarge(template) : template;
}

/** Gives a function that hands back nodes which are to be written out once more, until that makes the template too large. */
export function repeater(template: Template): <Nodes extends Node | readonly Node[]>(nodes: Nodes) => Nodes {
  let left: number | undefined;
  return (nodes) => {
    left = (left ?? withDefaults(template.options.limits).steps - bulkOf(template)) - bulkOfCopy(nodes);
    return left < 0 ? refuseAsTooLarge(template) : nodes;
  };
}
