import type { Shape } from "../../analysis/shapes/shape.ts";
import { textToBytes } from "../../php/bytes.ts";
import { textToKey } from "../../php/convert.ts";
import { type Key, PhpArray, PhpObject, type Value } from "../../php/value.ts";
import { type Choice, Fill } from "./choice.ts";
import type { Plan } from "./plan.ts";
import { keyOf, typical } from "./values.ts";

/** Gives the plan that decides an input and what it holds. `outer` decided its parent. */
export type PlanPicker = (shape: Shape, outer: Plan, row: number) => Plan;

/** Lists within long lists are cut to one row once a data set has this many values. */
const MAX_VALUES = 5000;

function asKey(choice: Choice | Value): Key | undefined {
  if (typeof choice === "number") return choice;
  return typeof choice === "string" && choice !== "" ? textToKey(choice, 5) : undefined;
}

class DataBuilder {
  readonly #pick: PlanPicker | undefined;
  /** The scalars that each input has taken, for the arrays that are looked up by it. */
  readonly #taken = new Map<Shape, Value[]>();
  readonly #tables: { shape: Shape; array: PhpArray; plan: Plan }[] = [];
  #values = 0;

  constructor(pick?: PlanPicker) {
    this.#pick = pick;
  }

  value(shape: Shape, outer: Plan, row: number): Value | undefined {
    const plan = this.#pick?.(shape, outer, row) ?? outer;
    const choice = plan.choiceFor(shape, row);
    this.#values++;
    if (!(choice instanceof Fill)) return this.#take(shape, choice);
    return shape.kind === "object"
      ? this.#object(shape, choice, plan, row)
      : this.#array(shape, choice, plan, row);
  }

  /** Gives each table an entry under every key that it is asked for. */
  completeTables(): void {
    for (const { shape, array, plan } of this.#tables) {
      const keys = [...shape.lookups].flatMap((lookup) => this.#taken.get(lookup) ?? []).map(asKey);
      for (const [row, key] of keys.entries()) {
        if (key === undefined || array.get(key) !== undefined || this.#values > 2 * MAX_VALUES) continue;
        const value = this.value(shape.child("element"), plan, row);
        if (value !== undefined) array.set(key, value);
      }
    }
  }

  #take<Taken extends Value | undefined>(shape: Shape, value: Taken): Taken {
    if (value === undefined || (shape.step !== "key" && !shape.traits.has("key"))) return value;
    const taken = this.#taken.get(shape) ?? [];
    this.#taken.set(shape, taken);
    taken.push(value);
    return value;
  }

  #rows(shape: Shape, { size, keyed }: Fill, plan: Plan, outerRow: number): PhpArray {
    const array = new PhpArray();
    const [element, keyShape] = [shape.find("element"), shape.find("key")];
    const chosenKey = keyShape && plan.choices.has(keyShape) ? asKey(plan.choices.get(keyShape)) : undefined;
    const isRenumbered = !shape.traits.has("sequence");
    for (let at = 0; at < size && (at === 0 || this.#values < MAX_VALUES); at++) {
      const row = outerRow * size + at;
      const usualKey = keyed ? asKey(keyOf(shape, at)) : at;
      const key = (at === size >> 1 && isRenumbered ? chosenKey : undefined) ?? usualKey ?? at;
      const value = element ? this.value(element, plan, row) : (typical(shape, row, "text") as Value);
      if (value !== undefined) array.set(keyShape ? this.#take(keyShape, key) : key, value);
    }
    return array;
  }

  #array(shape: Shape, choice: Fill, plan: Plan, row: number): PhpArray {
    if (choice.size === 0) return new PhpArray();
    const { traits } = shape;
    const members = [...shape.children.values()].filter(({ step }) => step === "member");
    const hasRows =
      members.length === 0 ||
      shape.find("element") !== undefined ||
      (traits.has("list") && !traits.has("record"));
    const isGroup = !shape.parent?.parent;
    const array =
      hasRows && (!isGroup || traits.size > 0) ? this.#rows(shape, choice, plan, row) : new PhpArray();
    for (const member of members) {
      const key = textToKey(textToBytes(member.name), 5);
      const value = this.value(member, plan, row);
      if (typeof key === "number" && traits.has("sequence") && key > array.size) continue;
      if (value !== undefined) array.set(key, value);
      else if (!traits.has("sequence")) array.entries.delete(key);
    }
    if (array.size === 0 && traits.size > 0 && !shape.find("element")) array.set("other", "1");
    if (shape.lookups.size > 0 && !traits.has("sequence")) this.#tables.push({ shape, array, plan });
    return array;
  }

  #object(shape: Shape, choice: Fill, plan: Plan, row: number): PhpObject | null {
    if (choice.size === 0) return null;
    const object = new PhpObject("stdClass");
    if (shape.traits.has("text"))
      object.methods.set("__tostring", () => typical(shape, row, "text") as Value);
    for (const member of shape.children.values()) {
      if (member.step !== "property" && member.step !== "method") continue;
      const value = this.value(member, plan, row);
      const name = textToBytes(member.name);
      if (member.step === "method") object.methods.set(name.toLowerCase(), () => value ?? null);
      else if (value !== undefined) object.properties.set(name, value);
    }
    return object;
  }
}

/** The value that a plan gives an input, with all that it holds. `pick` mixes several plans. */
export function buildValue(shape: Shape, plan: Plan, pick?: PlanPicker): Value {
  const builder = new DataBuilder(pick);
  const value = builder.value(shape, plan, 0);
  builder.completeTables();
  return value ?? null;
}
