import { conditional, number } from "../../ast/build.ts";
import type { Binary, Call, Modifier } from "../../ast/index.ts";
import { findAll } from "../../ast/walk.ts";
import { SIGNATURES } from "../signatures.ts";
import { alternativesOf, argumentsOf, givesNumber } from "../uses.ts";
import { type Shape, type Step, type Trait, shapeOf } from "./shape.ts";
import { type Term, counter, either, inputsOf, isCounter, isUnknown, unknown } from "./term.ts";

/** These give an array with the elements of their first argument. */
const KEEPS_ELEMENTS = new Set(
  "array_reverse array_slice array_values array_unique array_filter array_merge as_array".split(" "),
);

/** These give one of their first argument's elements. */
const PICKS_ELEMENT = new Set(["reset", "end", "current", "array_pop", "array_shift"]);

/** These make an array from text. */
const SPLITS = new Set(["explode", "split", "esplit", "json_decode"]);

/** A loop is not made longer than this to satisfy a condition on its counter. */
const MAX_PASSES = 40;

function isCall(term: Term): term is Call | Modifier {
  return term.type === "Call" || term.type === "Modifier";
}

/** The inputs that a term may be, as opposed to those that it is computed from. */
export function candidatesOf(term: Term): Shape[] {
  const shape = shapeOf(term);
  return shape ? [shape] : alternativesOf(term).flatMap(candidatesOf);
}

export function mark(term: Term, trait: Trait): void {
  const isContainer = trait === "list" || trait === "record" || trait === "object";
  for (const shape of candidatesOf(isContainer ? asContainer(term) : term)) shape.mark(trait);
}

/** What holds further values is no join of two strings (`$a.$b`), and a modifier on it works on its elements. */
function asContainer(term: Term): Term {
  if (
    term.type === "Modifier" &&
    term.mapsArrays &&
    SIGNATURES.get(term.name)?.[0] === "text" &&
    !SPLITS.has(term.name)
  )
    return asContainer(term.input);
  if (term.type !== "Index" || !term.orJoin) return term;
  mark(term.object, "list");
  return descend(term.object, "element");
}

/** What lies one step below a term. */
export function descend(container: Term, step: Step, name = ""): Term {
  const term = asContainer(container);
  const below = (inner: Term): Term => descend(inner, step, name);
  const shape = shapeOf(term);
  if (shape) return shape.child(step, name).term;
  const [first, second] = alternativesOf(term);
  if (first && second)
    return conditional(term.type === "Conditional" ? term.test : first, below(first), below(second));
  if (term.type === "NumberRange" && step === "element") return counter(term.from, inputsOf(term));
  if (term.type === "Cast" && term.to === "array") return below(term.operand);
  if (term.type === "Array") {
    const items = term.items.filter(({ key }, at) => {
      if (step !== "member") return step === "element" || step === "key";
      return name === (key ? (literalKey(key) ?? name) : String(at));
    });
    return (
      items
        .slice(0, 8)
        .map(({ key, value }, at) => (step === "key" ? (key ?? number(at)) : value))
        .reduce<Term | undefined>((all, value) => (all ? either(all, value) : value), undefined) ?? unknown()
    );
  }
  const [list] = isCall(term) ? argumentsOf(term) : [];
  if (list && isCall(term) && step !== "key") {
    if (KEEPS_ELEMENTS.has(term.name)) return descend(list, "element");
    if (term.name === "array_chunk") return list;
    if (term.name === "array_keys") return descend(list, "key");
  }
  return unknown(inputsOf(term));
}

function literalKey(key: Term): string | undefined {
  if (key.type === "String") return key.value;
  if (key.type === "BareWord") return key.name;
  if (key.type === "Null") return "";
  return key.type === "Number" ? key.literal : undefined;
}

function isWordChoice(term: Term): boolean {
  return term.type === "String" || (term.type === "Conditional" && alternativesOf(term).every(isWordChoice));
}

/** Notes that `container[key]` is read, and gives the value read. */
export function index(container: Term, key: Term | undefined): Term {
  for (const shape of candidatesOf(asContainer(container))) shape.mark("indexed");
  const name = key && literalKey(key);
  if (name !== undefined) return descend(container, "member", name);
  if (key?.type === "Conditional" && isWordChoice(key))
    return conditional(key.test, index(container, key.consequent), index(container, key.alternate));
  const keys = key ? candidatesOf(key) : [];
  for (const shape of candidatesOf(container)) {
    for (const lookup of keys) if (lookup.parent !== shape) shape.lookups.add(lookup);
    if (key && (isUnknown(key) || isCounter(key) || givesNumber(key))) shape.mark("sequence");
  }
  return descend(container, "element");
}

/** The term for a call that only picks from its argument. */
export function pickedElement(node: Call | Modifier): Term | undefined {
  const [list] = argumentsOf(node);
  return list && PICKS_ELEMENT.has(node.name) ? descend(list, "element") : undefined;
}

export function noteComparison({ operator, left, right }: Binary): void {
  const isOrdering = operator.startsWith("<") || operator.startsWith(">");
  for (const [side, other] of [
    [left, right],
    [right, left],
  ] as const) {
    const peers = candidatesOf(other);
    const isNumeric = givesNumber(other) || (other.type === "String" && /^-?\d+(\.\d+)?$/.test(other.value));
    for (const shape of candidatesOf(side)) {
      for (const peer of peers) shape.peers.add(peer);
      if (isCounter(other) && alternativesOf(other).some(givesNumber)) shape.mark("number");
      shape.mark(isOrdering && (peers.length > 0 || isNumeric) ? "number" : "compared");
    }
  }
}

/** Makes the loops that a condition counts long enough to pass each number in it. */
export function noteCounters(test: Term): void {
  const loops = findAll(test, "Call").filter(isUnknown).flatMap(inputsOf);
  if (loops.length === 0) return;
  const numbers = findAll(test, "Number").map(({ literal }) => Math.ceil(Number(literal)) + 2);
  const passes = Math.max(0, ...numbers.filter((count) => count <= MAX_PASSES));
  for (const shape of loops) shape.passes = Math.max(shape.passes, passes);
}
