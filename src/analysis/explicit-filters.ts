import * as build from "../ast/build.ts";
import { detached } from "../ast/detached.ts";
import type { Expression, Modifier, Node, Print, Statement, Template } from "../ast/index.ts";
import { CHILD_KEYS, childrenAt, findAll, isList, nodesByType, rewrite } from "../ast/walk.ts";
import { PROFILES } from "../dialects/index.ts";
import type { AutoEscapeRules, DefaultModifierRules } from "../dialects/semantics.ts";
import { parseModifiers } from "../parse/index.ts";
import { repeater } from "./bulk.ts";
import { givesNumber } from "./uses.ts";

/** For a value, or for a plugin's `Tag`, the modifiers on `Content` that the engine adds unasked. */
export type ImplicitFilters = ReadonlyMap<Node, Expression>;

const CONTENT: Expression = { type: "Content" };
const TARGET_FIELDS = new Set(["key", "item", "counter", "bindings", "target", "targets", "assignTo"]);
const VARIABLE_TYPES = new Set([
  "Variable",
  "Index",
  "Property",
  "MethodCall",
  "Reserved",
  "Constant",
  "LoopProperty",
]);

function childrenOf(node: Node, skipped?: ReadonlySet<string>): readonly Node[] {
  return CHILD_KEYS[node.type].flatMap((key) => (skipped?.has(key) ? [] : (childrenAt(node, key) ?? [])));
}

function applied(filter: Expression, value: Expression): Expression {
  return rewrite(filter, { Content: () => value });
}

function escaped(value: Expression, { flags, modifier }: AutoEscapeRules): Expression {
  if (modifier !== undefined) return build.modifier(value, modifier);
  return {
    ...build.call("htmlspecialchars", value, build.constant(flags), build.string("UTF-8")),
    phpOnly: true,
  };
}

/** `{ldelim}` is a tag of its own, although the tree has it as a value. */
function isDelimiterTag({ value, range }: Print, { source }: Template): boolean {
  if (value.type !== "Reserved" || (value.name !== "ldelim" && value.name !== "rdelim")) return false;
  return !source.slice(range?.start ?? 0, range?.end ?? 0).includes("$");
}

/** Escaping cannot change a number. Bit operators also work on text, and `max` gives what it was given. */
function isPlainNumber(value: Expression): boolean {
  if (value.type === "Binary") return "+-*/%".includes(value.operator);
  if (value.type === "Modifier" || value.type === "Call") return value.name === "count";
  return value.type === "LoopProperty" && givesNumber(value);
}

interface Surroundings {
  readonly escapes: boolean;
  readonly valueFilter?: Expression;
}

/** Marks what is filtered as it is printed: by default modifiers, then by escaping, then by `{setfilter}`. */
function markPrinted(template: Template, defaults: Expression, filters: Map<Node, Expression>): void {
  const rules = PROFILES[template.dialect].semantics.autoEscape;
  const repeated = repeater(template);
  const visit = (node: Node, around: Surroundings): void => {
    let inner = around;
    if (node.type === "Print" && !node.raw && !isDelimiterTag(node, template)) {
      const safe =
        rules && around.escapes && !(defaults === CONTENT && isPlainNumber(node.value))
          ? escaped(defaults, rules)
          : defaults;
      const filter = around.valueFilter ? applied(repeated(around.valueFilter), safe) : safe;
      if (filter !== CONTENT) filters.set(node.value, filter);
    } else if (node.type === "Tag" && rules?.coversTags) {
      if (node.escape ?? around.escapes) filters.set(node, escaped(CONTENT, rules));
      inner = { ...around, escapes: false };
    } else if (node.type === "AutoEscape") {
      inner = { ...around, escapes: node.enabled };
    } else if (node.type === "ValueFilter") {
      inner = { ...around, valueFilter: detached(node.filter) };
    }
    for (const child of childrenOf(node)) visit(child, inner);
  };
  visit(template, { escapes: template.options.autoEscape ?? false });
}

/** Whether the old engines, which read tags by pattern, see `node` as one term that gets default modifiers. */
function isTerm(node: Node, { source }: Template, { appliesTo }: DefaultModifierRules): boolean {
  const isQuoted = node.type === "String" || (node.type === "Concat" && node.spelling === '"');
  if (appliesTo === "terms") return isQuoted || VARIABLE_TYPES.has(node.type);
  if (!node.range) return VARIABLE_TYPES.has(node.type);
  const written = source.slice(node.range.start, node.range.end);
  // `#name#`, `%row.index%` and a variable in quotes get none, and `$a+$b` without blanks is one variable.
  if (!written.startsWith("$") || /["`]/.test(source.charAt(node.range.start - 1))) return false;
  return VARIABLE_TYPES.has(node.type) || (node.type === "Binary" && /^[\w$.[\]+*/%-]+$/.test(written));
}

function markTerms(
  template: Template,
  rules: DefaultModifierRules,
  defaults: Expression,
): Map<Node, Expression> {
  const filters = new Map<Node, Expression>();
  const visitChain = (node: Modifier, isOptedOut: boolean): void => {
    const optsOut = isOptedOut || node.name === rules.optOut;
    if (rules.appliesTo === "variables") node.args.forEach(visit);
    if (node.input.type === "Modifier") visitChain(node.input, optsOut);
    else if (!optsOut) visit(node.input);
  };
  function visit(node: Node): void {
    if (node.type === "Modifier") {
      visitChain(node, false);
    } else if (isTerm(node, template, rules)) {
      filters.set(node, defaults);
      if (node.type === "MethodCall") node.args.forEach(visit);
    } else if (isOpen(node)) {
      childrenOf(node, TARGET_FIELDS).forEach(visit);
    }
  }
  const isOpen = (node: Node): boolean => {
    if (node.type === "Print") return !isDelimiterTag(node, template);
    if (node.type === "Concat") return rules.appliesTo === "terms";
    return node.type !== "IsSet" && node.type !== "IsEmpty" && !VARIABLE_TYPES.has(node.type);
  };
  visit(template);
  return filters;
}

function setsFilters(template: Template): boolean {
  const types = nodesByType(template);
  return (
    types.has("AutoEscape") ||
    types.has("ValueFilter") ||
    findAll(template, "Tag").some(({ escape }) => escape !== undefined)
  );
}

export function implicitFilters(template: Template): ImplicitFilters {
  const { dialect, options } = template;
  const { defaultModifiers: rules, autoEscape } = PROFILES[dialect].semantics;
  const written = rules ? (options.defaultModifiers ?? []).join("|") : "";
  const defaults = written === "" ? CONTENT : detached(parseModifiers(written, { ...options, dialect }));
  if (rules && rules.appliesTo !== "printed" && defaults !== CONTENT)
    return markTerms(template, rules, defaults);
  const filters = new Map<Node, Expression>();
  if (autoEscape && (defaults !== CONTENT || options.autoEscape || setsFilters(template))) {
    markPrinted(template, defaults, filters);
  }
  return filters;
}

function without<Holder extends object>(holder: Holder, ...fields: (keyof Holder)[]): Holder {
  if (!fields.some((field) => field in holder)) return holder;
  return Object.fromEntries(
    Object.entries(holder).filter(([key]) => !fields.includes(key as keyof Holder)),
  ) as Holder;
}

/** `rewrite` hands over copies of changed nodes, while the filters are known by the identity of the old ones. */
function withFilters(node: Node, filters: ImplicitFilters): Node {
  let result = node;
  for (const key of CHILD_KEYS[node.type]) {
    const children = childrenAt(node, key);
    if (children === undefined) continue;
    const before = isList(children) ? children : [children];
    const after = before.map((child) => withFilters(child, filters));
    if (after.some((child, index) => child !== before[index])) {
      result = { ...result, [key]: isList(children) ? after : after[0] };
    }
  }
  const filter = filters.get(node);
  if (!filter) return result;
  if (result.type === "Tag") return { ...result, filter: applied(filter, result.filter ?? CONTENT) };
  return applied(filter, result as Expression);
}

/**
 * Writes out what default modifiers, auto-escaping and `{setfilter}` do, as plain modifiers and calls. The result
 * prints the same with those settings off, and has nothing left that turns them on or off.
 */
export function makeFiltersExplicit(template: Template): Template {
  const { optOut } = PROFILES[template.dialect].semantics.defaultModifiers ?? {};
  const filters = implicitFilters(template);
  const isMarked =
    setsFilters(template) ||
    findAll(template, "Print").some(({ raw }) => raw) ||
    findAll(template, "Modifier").some(({ name }) => name === optOut);
  const options = without(template.options, "autoEscape", "defaultModifiers");
  if (filters.size === 0 && !isMarked && options === template.options) return template;
  const unwrap = ({ body }: { body: readonly Statement[] }): readonly Statement[] => body;
  const explicit = rewrite(filters.size === 0 ? template : (withFilters(template, filters) as Template), {
    AutoEscape: unwrap,
    ValueFilter: unwrap,
    Print: (node) => without(node, "raw"),
    Tag: (node) => without(node, "escape"),
    Modifier: (node) => (node.name === optOut ? node.input : undefined),
  });
  return options === template.options ? explicit : { ...explicit, options };
}
