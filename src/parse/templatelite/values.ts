import type { Expression } from "../../ast/index.ts";
import { some } from "../../ast/walk.ts";
import {
  misreadByEngine,
  noLoopProperties,
  phpTagInText,
  refusedByEngine,
  surprisingMeaning,
  testInCondition,
  unexpandedVariable,
  variableAfterDot,
} from "../../diagnostics/catalogue/engine-defects.ts";
import type { Range } from "../../diagnostics/position.ts";
import { wordOf } from "../attributes.ts";
import * as classic from "../classic/actions.ts";
import type { Context } from "../context.ts";
import * as nodes from "../nodes.ts";
import { doubleQuoted } from "../strings.ts";

type Step = nodes.Step;

const GROUPS = new Set(
  "get post cookie env server session now section ldelim rdelim version config template const".split(" "),
);

/** The word in `[word]`, which the grammar has taken for a section's index. */
function bracketWord({ key }: Step): string | undefined {
  return key?.type === "LoopProperty" && key.property === "index" ? key.name : undefined;
}

function wordIn(step: Step | undefined): string | undefined {
  return step && (bracketWord(step) ?? wordOf(step.key));
}

function asKey(step: Step): Step {
  const word = bracketWord(step);
  return word === undefined ? step : { ...step, key: nodes.string(word, step.key?.range ?? step.range) };
}

function reportForkForms(context: Context, steps: readonly Step[]): void {
  for (const { spelling, key, range } of steps) {
    if (spelling === "." && key?.type === "Variable") context.defect(variableAfterDot, range, key.name);
    else if (spelling === "->")
      context.defect(misreadByEngine, range, "knows no `->`, and joins the name after it as text");
    else if (key?.type === "LoopProperty" && key.property !== "index")
      context.defect(misreadByEngine, range, "knows no section property in brackets");
  }
}

/** The manual writes keys of the reserved variable in brackets, where the engine sees sections. */
function readBracketsAsKeys(context: Context, steps: readonly Step[], count: number): Step[] {
  return steps.map((step, index) => {
    const word = bracketWord(step);
    if (word === undefined || index >= count) return step;
    context.defect(
      misreadByEngine,
      step.range,
      `takes \`[${word}]\` for a section's index, and gives nothing`,
    );
    return asKey(step);
  });
}

function loopMember(
  context: Context,
  loop: "section" | "foreach",
  steps: Step[],
  start: number,
): Expression | undefined {
  const [first, second, ...rest] = readBracketsAsKeys(context, steps, 2);
  const [name, property] = [wordIn(first), wordIn(second)];
  if (!second || name === undefined || property === undefined) return undefined;
  const range = { start, end: second.range.end };
  if (loop === "section" || context.repaired)
    return nodes.path(nodes.loopProperty(loop, name, property, second.spelling, range), rest);
  context.report(noLoopProperties, range, property);
  return nodes.path({ type: "Null", range }, rest);
}

function reservedMember(context: Context, own: Range, [group, ...steps]: readonly Step[]): Expression {
  const written = wordIn(group);
  if (!group || written === undefined) return context.refuse(own, `\`${context.excerpt(own)}\` needs a key`);
  const lower = written.toLowerCase();
  const range = { start: own.start, end: group.range.end };
  const [first] = steps;
  const firstWord = wordIn(first);
  if (lower === "const" && first && firstWord !== undefined) {
    const end = steps.at(-1)?.range.end ?? first.range.end;
    return { ...nodes.constant(firstWord, { start: own.start, end }), spelling: group.spelling };
  }
  const member = (lower === "section" || lower === "foreach") && loopMember(context, lower, steps, own.start);
  if (member) return member;
  if (lower === "capture" && written !== lower)
    context.defect(misreadByEngine, range, "knows `capture` in lower case only, and gives nothing");
  if (lower === "capture" && firstWord === "default")
    context.defect(misreadByEngine, range, "gives nothing for a capture that has no name");
  const name = GROUPS.has(lower) || lower === "capture" ? lower : written;
  const isSectionIndex = firstWord !== undefined && context.sections.has(firstWord);
  const keys = readBracketsAsKeys(context, steps, isSectionIndex ? 0 : 1);
  return nodes.path({ ...nodes.reserved(name, range), spelling: group.spelling }, keys);
}

function isReserved({ options, profile }: Context, name: string): boolean {
  return name === (options.reservedName ?? profile.syntax.reservedName);
}

export function variable(context: Context, name: string, own: Range, steps: readonly Step[]): Expression {
  if (steps.length > 0) reportForkForms(context, steps);
  if (isReserved(context, name)) return reservedMember(context, own, steps);
  let value: Expression = nodes.variable(name, own);
  for (const step of steps) {
    value = nodes.takeStep(value, step);
    const mayJoin = step.spelling === "." && step.key?.type === "Variable" && !context.repaired;
    if (mayJoin && value.type === "Index") value = { ...value, orJoin: true };
  }
  return value;
}

/** `#name[1]#`, in which a word in brackets is a key. */
export function configValue(name: Expression, steps: readonly Step[], range: Range): Expression {
  const own = { start: range.start, end: steps[0]?.range.start ?? range.end };
  return { ...nodes.path(nodes.configValue(name, own), steps.map(asKey)), range };
}

/** In quotes the manual reads `$a[word]` as PHP does. */
export function stepsInQuotes(context: Context, name: string, steps: readonly Step[]): readonly Step[] {
  if (isReserved(context, name)) return steps;
  return steps.map((step) => {
    const word = bracketWord(step);
    if (word === undefined || context.sections.has(word) || step.key?.type !== "LoopProperty") return step;
    const effect = `gives nothing for \`[${word}]\` unless a section of that name is running`;
    context.defect(misreadByEngine, step.range, effect);
    return { ...step, key: { ...step.key, orName: true } };
  });
}

/** Why the engine's search-and-replace on a quoted string goes wrong for a variable, if it does. */
function expansionFault(
  written: string,
  found: ReadonlySet<string>,
  earlier: ReadonlySet<string>,
): string | undefined {
  if (!found.has(written)) return "it comes first in the quotes, or straight after another";
  if (earlier.has(written)) return undefined;
  if (earlier.size > 0 && "$this".startsWith(written)) return "its name starts like PHP's `$this`";
  for (const other of earlier)
    if (written.startsWith(other)) return `the earlier \`${other}\` is a prefix of it`;
  return undefined;
}

/** Real strings hold a handful, and comparing each with all before it is quadratic. */
const MAX_VARIABLES_COMPARED = 200;

function reportUnexpanded(context: Context, parts: readonly Expression[], range: Range): void {
  const variables = parts
    .filter(({ type }) => type !== "String")
    .slice(0, MAX_VARIABLES_COMPARED)
    .map(nodes.outerRange);
  const textOf = ({ start, end }: Range): string => context.source.slice(start, end);
  const isFound = ({ start }: Range, index: number): boolean =>
    start !== (variables[index - 1]?.end ?? range.start + 1) &&
    !"$\\".includes(context.source[start - 1] ?? "");
  const found = new Set(variables.filter(isFound).map(textOf));
  const earlier = new Set<string>();
  variables.forEach((own, index) => {
    const fault = expansionFault(textOf(own), found, earlier);
    if (fault) context.defect(unexpandedVariable, own, context.excerpt(own), fault);
    if (isFound(own, index)) earlier.add(textOf(own));
  });
}

export function quoted(context: Context, parts: readonly Expression[], range: Range): Expression {
  if (parts.some(({ type }) => type !== "String")) reportUnexpanded(context, parts, range);
  reportPhpTag(context, range);
  return doubleQuoted(parts, range);
}

export function reportPhpTag(context: Context, range: Range): void {
  if (context.mentions("<?") && /<\?(?!php|=)/i.test(context.source.slice(range.start, range.end)))
    context.defect(phpTagInText, range, "<?");
}

/** Values that stand side by side are joined. */
export function joined(context: Context, head: Expression, tail: readonly Expression[]): Expression {
  const [second] = tail;
  if (!second) return head;
  const gap = context.source.slice(nodes.outerRange(head).end, nodes.outerRange(second).start);
  return nodes.concat(
    [head, ...tail],
    /[,.]/.exec(gap)?.[0] ?? "",
    nodes.spanning(head, tail.at(-1) ?? head),
  );
}

/** An unquoted argument, which PHP reads. */
export function argumentWord(context: Context, word: string, range: Range): Expression {
  if (/^-?(?:\d+(?:e\d+)?|0x[\da-f]+)$/i.test(word)) return nodes.number(word, range);
  if (/^[a-z_]/i.test(word)) return nodes.phpWord(word, range);
  context.report(refusedByEngine, range, `the unquoted argument \`${context.excerpt(range)}\``);
  return nodes.string(word, range);
}

export function modifier(...call: Parameters<typeof classic.modifier>): nodes.ModifierCall {
  const [context, at, name, , range] = call;
  if (name === "templatelite") context.defect(refusedByEngine, range, "`templatelite:nodefaults`");
  if (at === null && (name === "count" || name === "sizeof"))
    context.defect(surprisingMeaning, range, `gives an array, not a number, for \`|${name}\` without \`@\``);
  return classic.modifier(...call);
}

export function refused<Value>(context: Context, form: string, range: Range, value: Value): Value {
  context.defect(refusedByEngine, range, form);
  return value;
}

function isSoundTest(test: Expression): boolean {
  if (test.type !== "Test" || test.parenthesized) return false;
  const { subject, by } = test;
  if (subject.parenthesized || by?.type === "Modifier") return false;
  return !["Binary", "Unary", "Concat", "Call", "IsSet", "IsEmpty", "Test"].includes(subject.type);
}

export function condition(context: Context, test: Expression, range: Range): Expression {
  const text = context.source.slice(range.start, range.end);
  if (text === "0") context.defect(refusedByEngine, range, "the condition `0`");
  if (/\bis\b/i.test(text) && !isSoundTest(test) && some(test, ({ type }) => type === "Test"))
    context.defect(testInCondition, range);
  return test;
}
