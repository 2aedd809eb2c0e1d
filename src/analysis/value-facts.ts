import type { Call, Expression, Modifier, Template } from "../ast/index.ts";
import type { Range } from "../diagnostics/position.ts";
import { PROFILES } from "../dialects/index.ts";
import { literalValue } from "../php/convert.ts";
import { PHP_FUNCTIONS } from "../php/functions/index.ts";
import { USE_BITS, lastNameOf } from "./facets.ts";
import * as kind from "./kinds.ts";
import type { Kinds } from "./kinds.ts";
import type { SiteFacts } from "./site-facts.ts";
import { alternativesOf, givesNumber, isComparison } from "./uses.ts";
import { variableFlow } from "./variable-flow.ts";

const BY_TYPE_NAME = {
  string: kind.TEXT,
  int: kind.INTEGER,
  float: kind.FLOAT,
  bool: kind.BOOLEAN,
  array: kind.ARRAY,
  object: kind.OBJECT,
} as const;
const COUNTING = /^(count(_\w+)?|sizeof|length|(mb_)?strlen)$/;
const FLAG_PROPERTIES = new Set(["first", "last", "show"]);
const SIGNED_PROPERTIES = new Set(["index_prev", "index_next", "step"]);

/** The kinds of value that the user's samples gave each expression. Nodes of two types may share a range. */
export type Observed = ReadonlyMap<Range | undefined, Partial<Record<Expression["type"], Kinds>>>;

/** Tells which kinds of value an expression of one template may have. */
export class ValueFacts {
  readonly #template: Template;
  readonly #site: SiteFacts;
  readonly #observed: Observed;
  readonly #origins = new WeakMap<Expression, Expression>();
  readonly #following = new Set<string>();
  readonly #variables = new Map<string, Kinds>();
  #page: ReadonlySet<string> | undefined;

  constructor(template: Template, site: SiteFacts, observed: Observed) {
    this.#template = template;
    this.#site = site;
    this.#observed = observed;
  }

  /** Records that a codemod's result has the value of the expression that it replaced. */
  standsFor(replacement: Expression, original: Expression): void {
    if ((replacement.range ?? original.range) === original.range) this.#origins.set(replacement, original);
  }

  originOf(node: Expression): Expression {
    const origin = this.#origins.get(node);
    return origin ? this.originOf(origin) : node;
  }

  observed(node: Expression): Kinds {
    const { range, type } = this.originOf(node);
    return this.#observed.get(range)?.[type] ?? 0;
  }

  /** Whether a template on the same page uses a value of this name in this way. */
  isUsedAs(use: keyof typeof USE_BITS, node: Expression): boolean {
    return (this.#usesOf(node) & USE_BITS[use]) > 0;
  }

  #usesOf(node: Expression): number {
    const name = lastNameOf(this.originOf(node));
    if (name === undefined) return 0;
    return this.#site.usesOf(name, (this.#page ??= this.#site.beside(this.#template.name)));
  }

  /** `assumed` is what data from the application is taken to be at this place. */
  kindsOf(node: Expression, assumed: Kinds = kind.ASSUMED.text): Kinds {
    return this.#infer(this.originOf(node), assumed) | this.observed(node);
  }

  #infer(node: Expression, assumed: Kinds): Kinds {
    switch (node.type) {
      case "String":
      case "Boolean":
        return kind.kindOf(node.value);
      case "Number":
        return kind.kindOf(literalValue(node.literal, 8));
      case "Null":
        return kind.NULL;
      case "BareWord":
        return kind.WORDS;
      case "Array":
        return node.items.some(({ key }) => key) ? kind.ARRAY : kind.LIST;
      case "Concat":
      case "Embedded":
      case "Content":
        return kind.TEXT;
      case "IsSet":
      case "IsEmpty":
      case "Test":
      case "Contains":
        return kind.BOOLEAN;
      case "Cast":
        return BY_TYPE_NAME[node.to];
      case "Unary":
        return node.operator === "!" ? kind.BOOLEAN : this.#sumOf([node.operand]) | kind.NEGATIVE;
      case "Binary":
        if (isComparison(node) || !givesNumber(node)) return kind.BOOLEAN;
        if (node.operator === "/") return kind.NUMBER;
        if (node.operator === "+" || node.operator === "*") return this.#sumOf([node.left, node.right]);
        return node.operator === "-" ? this.#sumOf([node.left, node.right]) | kind.NEGATIVE : kind.INTEGER;
      case "Update":
        return kind.NUMBER;
      case "Assignment":
        return node.operator === "=" ? this.kindsOf(node.value, assumed) : kind.NUMBER | kind.TEXT;
      case "NumberRange":
        return kind.OBJECT;
      case "LoopProperty":
        if (FLAG_PROPERTIES.has(node.property)) return kind.BOOLEAN;
        if (!givesNumber(node)) return kind.COUNT | kind.TEXT;
        return SIGNED_PROPERTIES.has(node.property) ? kind.INTEGER : kind.COUNT;
      case "Conditional":
      case "Fallback":
        return this.#anyOf(alternativesOf(node), assumed);
      case "Call":
      case "Modifier":
        return this.#resultOf(node, assumed);
      case "Variable": {
        const isSettled = variableFlow(this.#template.body).settled.has(node.range);
        return this.#assignedTo(node.name, assumed) | (isSettled ? 0 : this.#outside(node, assumed));
      }
      case "Reserved":
        return node.name === "now" ? kind.POSITIVE : kind.ARRAY | kind.TEXT;
      default:
        return this.#outside(node, assumed);
    }
  }

  #anyOf(nodes: readonly Expression[], assumed: Kinds): Kinds {
    return nodes.reduce((kinds, node) => kinds | this.kindsOf(node, assumed), 0);
  }

  #sumOf(operands: readonly Expression[]): Kinds {
    const kinds = this.#anyOf(operands, kind.ASSUMED.number);
    if (kind.isOnly(kinds, kind.COUNT)) return kind.COUNT;
    return kind.isOnly(kinds, kind.INTEGER) ? kind.INTEGER : kind.NUMBER;
  }

  #outside(node: Expression, assumed: Kinds): Kinds {
    // Requests and config files hold text, never numbers.
    const isText = node.type === "Index" && node.object.type === "Reserved" && node.object.name !== "session";
    const uses = this.#usesOf(node);
    const numbers = uses & (USE_BITS.number | USE_BITS.date) ? kind.NUMBER : 0;
    const arrays = uses & (USE_BITS.list | USE_BITS.record) ? kind.ARRAY : 0;
    const kinds = assumed | numbers | arrays | (uses & USE_BITS.word ? kind.WORDS : 0);
    return isText && PROFILES[this.#template.dialect].php === 5 ? kinds & ~kind.NUMBER : kinds;
  }

  #assignedTo(name: string, assumed: Kinds): Kinds {
    const key = `${assumed} ${name}`;
    const known = this.#variables.get(key);
    if (known !== undefined) return known;
    // A variable that is computed from itself could be any number.
    if (this.#following.has(key)) return kind.NUMBER;
    this.#following.add(key);
    let kinds = 0;
    for (const value of variableFlow(this.#template.body).assigned.get(name) ?? []) {
      if (typeof value === "object") kinds |= this.kindsOf(value, assumed);
      else kinds |= value ?? 0;
      if (value === undefined || (typeof value === "object" && this.#comesFromApplication(value)))
        kinds |= this.#outside({ type: "Variable", name }, assumed);
    }
    this.#following.delete(key);
    this.#variables.set(key, kinds);
    return kinds;
  }

  /** Nothing is known of such a value but what the templates use it as, under whichever name. */
  #comesFromApplication(node: Expression): boolean {
    if (node.type !== "Call" && node.type !== "Modifier")
      return lastNameOf(node) !== undefined && node.type !== "Variable";
    return (
      !PHP_FUNCTIONS.has(node.name) && !PROFILES[this.#template.dialect].builtins.modifiers.has(node.name)
    );
  }

  #resultOf(node: Call | Modifier, assumed: Kinds): Kinds {
    const mapped = node.type === "Modifier" && node.mapsArrays ? this.kindsOf(node.input, 0) & kind.ARRAY : 0;
    if (node.type === "Modifier" && node.name === "default") {
      const kept = this.kindsOf(node.input, assumed) & ~(kind.NULL | kind.BLANK);
      return kept | (node.args[0] ? this.kindsOf(node.args[0], assumed) : kind.BLANK);
    }
    if (COUNTING.test(node.name)) return kind.COUNT | mapped;
    const isStock =
      node.type === "Modifier" && PROFILES[this.#template.dialect].builtins.modifiers.has(node.name);
    if (isStock && !givesNumber(node))
      return (assumed & kind.ARRAY ? assumed : kind.TEXT | kind.NULL) | mapped;
    const returns = PHP_FUNCTIONS.get(node.name)?.returns ?? "mixed";
    if (returns !== "mixed") return BY_TYPE_NAME[returns] | mapped;
    return (givesNumber(node) ? kind.NUMBER | kind.FALSE : assumed) | mapped;
  }
}
