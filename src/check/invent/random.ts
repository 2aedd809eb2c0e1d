import { hash } from "../../analysis/shapes/hash.ts";

/** The same items, starting at the one that `turn` picks. */
export function rotated<Item>(items: readonly Item[], turn: number): readonly Item[] {
  const first = turn % (items.length || 1);
  return first === 0 ? items : [...items.slice(first), ...items.slice(0, first)];
}

/** A xorshift generator: the same seed gives the same numbers on every machine. */
export class Random {
  #state: number;

  constructor(seed: string) {
    this.#state = hash(seed) || 1;
  }

  below(limit: number): number {
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return (this.#state >>> 0) % limit;
  }

  pick<Item>(items: readonly Item[]): Item | undefined {
    return items[this.below(items.length || 1)];
  }

  rotate<Item>(items: readonly Item[]): readonly Item[] {
    return rotated(items, this.below(2 ** 32));
  }
}
