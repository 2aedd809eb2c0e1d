import { type Bytes, bytesToText, textToBytes } from "../php/bytes.ts";
import { type Key, PhpArray, PhpFloat, PhpObject, type Value } from "../php/value.ts";
import type { DataSet } from "./data-set.ts";

/** Work that pauses to ask for renders. */
type Asking<Result, Question, Answer> = Generator<Question, Result, Answer>;

/** `exactly` asks that both versions print just what they did, and not only that they differ. */
type StillDiffers<Question, Answer> = (set: DataSet, exactly: boolean) => Asking<boolean, Question, Answer>;

type Accepts<Question, Answer> = (value: Value, exactly?: boolean) => Asking<boolean, Question, Answer>;

type Entry = readonly [Key, Value];

/** A list is numbered afresh, since what `section` walks has no gaps. */
function arrayLike(original: PhpArray, entries: readonly Entry[]): PhpArray {
  return original.isList() ? PhpArray.list(entries.map(([, value]) => value)) : PhpArray.of(entries);
}

function membersOf({ properties, methods }: PhpObject): Entry[] {
  return [...properties, ...[...methods].map(([name, method]): Entry => [`${name}()`, method([])])];
}

function objectLike(original: PhpObject, members: readonly Entry[]): PhpObject {
  const object = new PhpObject(original.className, original.iterate);
  for (const [key, value] of members) {
    const name = String(key);
    if (name.endsWith("()")) object.methods.set(name.slice(0, -2), () => value);
    else object.properties.set(name, value);
  }
  return object;
}

/** Values of the same type that are simpler. Numeric text stays numeric. */
function simplerScalars(value: Value): Value[] {
  if (typeof value === "number")
    return [0, 1, 2, 3, -1, 10].filter((simpler) => Math.abs(simpler) < Math.abs(value));
  if (value instanceof PhpFloat) return Math.abs(value.value) > 1.5 ? [1, new PhpFloat(1.5)] : [];
  if (typeof value !== "string" || value === "") return [];
  return /^-?[\d.]+$/.test(value)
    ? ["0", "1"].filter((simpler) => simpler < value)
    : value === "a"
      ? []
      : ["a"];
}

class Shrinker<Question, Answer> {
  /** Tries that are left. */
  #budget: number;

  constructor(budget: number) {
    this.#budget = budget;
  }

  /** Leaves out ever smaller runs of items, for as long as that is accepted. */
  *#fewer<Item>(
    items: readonly Item[],
    accepts: (kept: Item[]) => Asking<boolean, Question, Answer>,
  ): Asking<readonly Item[], Question, Answer> {
    let kept = items;
    for (let size = items.length; size > 0; size = size === 1 ? 0 : Math.ceil(size / 2))
      for (let end = kept.length; end > 0 && this.#budget-- > 0; end -= size) {
        const candidate = [...kept.slice(0, Math.max(0, end - size)), ...kept.slice(end)];
        if (yield* accepts(candidate)) kept = candidate;
      }
    return kept;
  }

  *#text(text: Bytes, accepts: Accepts<Question, Answer>): Asking<Value, Question, Answer> {
    const join = (characters: readonly string[]): Bytes => textToBytes(characters.join(""));
    return join(yield* this.#fewer(Array.from(bytesToText(text)), (kept) => accepts(join(kept))));
  }

  /** Leaves out what it can, down to the given depth. Scalars are simplified only where `depth` is endless. */
  *value(
    value: Value,
    accepts: Accepts<Question, Answer>,
    depth: number,
    key?: Key,
  ): Asking<Value, Question, Answer> {
    if (!(value instanceof PhpArray || value instanceof PhpObject)) {
      if (depth < Infinity) return value;
      for (const simpler of simplerScalars(value))
        if (this.#budget-- > 0 && (yield* accepts(simpler))) return simpler;
      return typeof value === "string" && !/^-?[\d.]+$/.test(value)
        ? yield* this.#text(value, accepts)
        : value;
    }
    const build = (entries: readonly Entry[]): Value =>
      value instanceof PhpArray ? arrayLike(value, entries) : objectLike(value, entries);
    const all = value instanceof PhpArray ? [...value.entries] : membersOf(value);
    // A constant that a template names is defined, so only those go that make no difference at all.
    const exactly = (kept: readonly Entry[]): boolean =>
      key === "constants" ||
      (key === undefined &&
        !kept.some(([name]) => name === "constants") &&
        all.some(([name]) => name === "constants"));
    let entries = yield* this.#fewer(all, (kept) => accepts(build(kept), exactly(kept)));
    for (const [at, [name, held]] of depth > 0 ? [...entries.entries()] : []) {
      const around = entries;
      const smaller = yield* this.value(
        held,
        (candidate, exact) => accepts(build(around.with(at, [name, candidate])), exact),
        depth - 1,
        key === undefined ? name : "",
      );
      entries = entries.with(at, [name, smaller]);
    }
    return build(entries);
  }
}

/** The least data, within `budget` tries, on which the versions still differ. */
export function* shrink<Question, Answer>(
  set: DataSet,
  stillDiffers: StillDiffers<Question, Answer>,
  budget: number,
): Asking<DataSet, Question, Answer> {
  const shrinker = new Shrinker<Question, Answer>(budget);
  const accepts: Accepts<Question, Answer> = (value, exactly = false) =>
    stillDiffers(value as DataSet, exactly);
  let smallest: Value = set;
  // Whole variables go first, as that is where most is won. Simpler values may then free further ones.
  for (const depth of [1, Infinity, 8]) smallest = yield* shrinker.value(smallest, accepts, depth);
  return smallest as DataSet;
}
