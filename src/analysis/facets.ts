import type { Attribute, Expression, LoopProperty, Node, Template } from "../ast/index.ts";
import { findAll, nodesByType, walk } from "../ast/walk.ts";
import { NUMBER, isOnly } from "./kinds.ts";
import { type Use, alternativesOf, forEachUse, givesNumber } from "./uses.ts";
import { variableFlow, wordOf } from "./variable-flow.ts";

/** Stands for every name, where a template computes one. */
export const ANY_NAME = "*";

/** The last name in `$a`, `$a.b` or `$a->b()`. It follows a value through loops and includes well enough. */
export function lastNameOf(node: Expression): string | undefined {
  switch (node.type) {
    case "Variable":
      return `$${node.name}`;
    case "Constant":
      return node.name;
    case "Index":
      return node.key?.type === "String" ? `.${node.key.value}` : `${lastNameOf(node.object)}[]`;
    case "Property":
    case "MethodCall":
      return `->${wordOf(node.name)}`;
    default:
      return undefined;
  }
}

function passedAttributes(template: Template): Attribute[] {
  return [...findAll(template, "Include"), ...findAll(template, "MacroCall")].flatMap(
    ({ attributes }) => attributes,
  );
}

/** A `word` is compared with one. */
export const USE_BITS = {
  list: 1,
  record: 2,
  object: 4,
  number: 8,
  date: 16,
  text: 32,
  key: 64,
  condition: 128,
  word: 256,
} as const satisfies Record<Use | "word", number>;

/** What the template uses values as, in `USE_BITS`, by their last name. */
export function usesOfNames(template: Template): Map<string, number> {
  const uses = new Map<string, number>();
  const add = (bit: number, name: string | undefined): void => {
    if (name !== undefined) uses.set(name, (uses.get(name) ?? 0) | bit);
  };
  const isNumber = (name: string | undefined): boolean => ((uses.get(name ?? "") ?? 0) & USE_BITS.number) > 0;
  forEachUse(template, (node, use) => add(USE_BITS[use], lastNameOf(node)));
  const copies: [name: string, value: Expression][] = [];
  for (const { name, value } of passedAttributes(template)) copies.push([`$${name}`, value]);
  for (const { operator, left, right } of findAll(template, "Binary")) {
    if (operator !== "==" && operator !== "!=") continue;
    if (/[a-z]/i.test(wordOf(right) ?? "")) add(USE_BITS.word, lastNameOf(left));
    if (/[a-z]/i.test(wordOf(left) ?? "")) add(USE_BITS.word, lastNameOf(right));
  }
  for (const [name, values] of variableFlow(template.body).assigned) {
    for (const value of values) {
      if (typeof value === "object") copies.push([`$${name}`, value]);
      else if (value !== undefined && isOnly(value, NUMBER)) add(USE_BITS.number, `$${name}`);
    }
  }
  for (const [name, copied] of copies) {
    for (const value of [copied, ...alternativesOf(copied)]) {
      if (givesNumber(value) || isNumber(lastNameOf(value))) add(USE_BITS.number, name);
      if (isNumber(name)) add(USE_BITS.number, lastNameOf(value));
    }
  }
  return uses;
}

/** Every variable that the template names, in its PHP blocks too. */
export function variableNames(template: Template): Set<string> {
  const names = new Set(variableFlow(template.body).assigned.keys());
  for (const { name } of findAll(template, "Variable")) names.add(name);
  for (const { code } of findAll(template, "PhpCode"))
    for (const word of code.match(/\w+/g) ?? []) names.add(word);
  return names;
}

/** The variables that the template may read before it assigns them. */
export function inputNames(template: Template): string[] {
  return variableFlow(template.body).inputs.map(({ name }) => name);
}

export function loopKeyOf({ loop, name }: Pick<LoopProperty, "loop" | "name">): string {
  return `${loop} ${name}`;
}

/** The keys under which loop properties refer to this node. */
export function loopKeysOf(node: Node): string[] {
  if (node.type === "Section") return [`section ${node.name}`];
  if (node.type !== "Foreach" && node.type !== "For") return [];
  const item = node.type === "Foreach" ? node.item : node.counter;
  return [
    ...(item?.type === "Variable" ? [`item ${item.name}`] : []),
    ...(node.type === "Foreach" && node.name !== undefined ? [`foreach ${node.name}`] : []),
  ];
}

export function definedLoops(template: Template): string[] {
  return (["Section", "Foreach", "For"] as const)
    .flatMap((type) => findAll(template, type))
    .flatMap(loopKeysOf);
}

/** The reads of a loop's properties from outside its body: after it, or in a file that it includes. */
export function strayLoopProperties(template: Template): LoopProperty[] {
  const strays: LoopProperty[] = [];
  if (!nodesByType(template).has("LoopProperty")) return strays;
  walk(template, (node, ancestors) => {
    if (node.type !== "LoopProperty" || node.loop === "innermost") return;
    const isInside = ancestors.some(
      (ancestor, depth) =>
        loopKeysOf(ancestor).includes(loopKeyOf(node)) &&
        "body" in ancestor &&
        (ancestor.body as readonly Node[]).includes(ancestors[depth + 1] ?? node),
    );
    if (!isInside) strays.push(node);
  });
  return strays;
}

export function strayLoops(template: Template): string[] {
  return strayLoopProperties(template).map(loopKeyOf);
}

/** The loops that the template reads without having run one of that name at its top level before. */
export function borrowedLoops(template: Template): string[] {
  const isOwn = (read: LoopProperty): boolean =>
    template.body.some(
      (node) =>
        loopKeysOf(node).includes(loopKeyOf(read)) && (node.range?.end ?? 0) <= (read.range?.start ?? 0),
    );
  return strayLoopProperties(template)
    .filter((read) => !isOwn(read))
    .map(loopKeyOf);
}

/** The `name` of `$smarty.capture.name`. */
export function captureNameOf(node: Node): string | undefined {
  if (node.type !== "Index" || node.object.type !== "Reserved" || node.object.name !== "capture")
    return undefined;
  return wordOf(node.key) ?? ANY_NAME;
}

function capturesIn(node: Node): string[] {
  return node.type === "Capture" ? node.targets.flatMap((target) => captureNameOf(target) ?? []) : [];
}

/** The captures that the template reads without being sure to have filled them just above. */
export function strayCaptures(template: Template): string[] {
  const names: string[] = [];
  if (!findAll(template, "Reserved").some(({ name }) => name === "capture")) return names;
  walk(template, (node, ancestors) => {
    const parent = ancestors.at(-1);
    if (parent?.type === "Capture" && (parent.targets as readonly Node[]).includes(node)) return false;
    if (node.type !== "Reserved" || node.name !== "capture") return true;
    const name = (parent && captureNameOf(parent)) ?? ANY_NAME;
    const scope = ancestors.findLastIndex(({ type }) => type === "Macro" || type === "Block");
    const isFilled = ancestors.some((ancestor, depth) => {
      const body: readonly Node[] = depth >= scope && "body" in ancestor ? (ancestor.body ?? []) : [];
      const at = body.indexOf(ancestors[depth + 1] ?? node);
      return body.slice(0, Math.max(at, 0)).some((earlier) => capturesIn(earlier).includes(name));
    });
    if (!isFilled) names.push(name);
    return true;
  });
  return names;
}

export function capturesWritten(template: Template): string[] {
  return findAll(template, "Capture").flatMap(capturesIn);
}

export function constantNames(template: Template): string[] {
  return findAll(template, "Constant").map(({ name }) => name);
}

export function tagNames(template: Template): string[] {
  return findAll(template, "Tag").map(({ name }) => name);
}

/** The functions and modifiers that the template uses, in lower case as PHP reads them. */
export function callNames(template: Template): string[] {
  return [...findAll(template, "Call"), ...findAll(template, "Modifier")].map(({ name }) =>
    name.toLowerCase(),
  );
}

/** The variables that the template gives to its includes and macros. */
export function passedNames(template: Template): string[] {
  return passedAttributes(template).flatMap(({ name }) => name ?? []);
}

export function blockNames(template: Template): string[] {
  return findAll(template, "Block").flatMap(({ name }) => wordOf(name) ?? []);
}

export function macroNames(template: Template): string[] {
  return findAll(template, "Macro").map(({ name }) => name);
}
