import { UnsupportedError } from "../runtime.ts";
import {
  type Anchor,
  type CharacterTest,
  type Greed,
  type ParsedPattern,
  PatternError,
  type PatternNode,
} from "./syntax.ts";

/** A character test that remembers its answers, since the matcher asks the same ones again and again. */
export class CharacterSet {
  readonly #test: CharacterTest;
  /** 0 is not yet known, 1 is no and 2 is yes. */
  readonly #bytes = new Uint8Array(256);
  readonly #others = new Map<number, boolean>();

  constructor(test: CharacterTest) {
    this.#test = test;
  }

  has(code: number): boolean {
    if (code < 256) return (this.#bytes[code] ||= this.#test(code) ? 2 : 1) === 2;
    let answer = this.#others.get(code);
    if (answer === undefined) this.#others.set(code, (answer = this.#test(code)));
    return answer;
  }
}

/** Each step names the one after it, so a program is a graph with no addresses. */
export type Step =
  | { readonly op: "accept" }
  | {
      readonly op: "run";
      readonly set: CharacterSet;
      readonly min: number;
      readonly max: number;
      readonly greed: Greed;
      readonly next: Step;
    }
  | { readonly op: "fork"; next: Step; otherwise: Step }
  | { readonly op: "mark"; readonly slot: number; readonly next: Step }
  | { readonly op: "capture"; readonly group: number; readonly slot: number; readonly next: Step }
  | { readonly op: "ifAdvanced"; readonly slot: number; readonly next: Step; readonly otherwise: Step }
  | {
      readonly op: "inner";
      readonly body: Step;
      readonly mode: "consume" | "require" | "forbid";
      readonly next: Step;
    }
  | { readonly op: "back"; readonly count: number; readonly next: Step }
  | { readonly op: "anchor"; readonly anchor: Anchor; readonly next: Step }
  | { readonly op: "boundary"; readonly negated: boolean; readonly word: CharacterSet; readonly next: Step }
  | { readonly op: "reference"; readonly group: number; readonly caseless: boolean; readonly next: Step };

export interface Program extends Omit<ParsedPattern, "root"> {
  readonly start: Step;
  /** The start and end of each group come first, then the positions that steps note for themselves. */
  readonly slotCount: number;
  readonly size: number;
}

const ACCEPT: Step = { op: "accept" };
const MAX_STEPS = 20_000;

/** The number of characters that a node matches, which PCRE needs to be fixed in a look-behind. */
function fixedLength(node: PatternNode): number {
  switch (node.type) {
    case "character":
      return 1;
    case "sequence":
      return node.items.reduce((sum, item) => sum + fixedLength(item), 0);
    case "choice":
      return node.options.map(fixedLength).reduce((first, other) => (first === other ? first : NaN));
    case "capture":
    case "atomic":
      return fixedLength(node.body);
    case "repeat":
      return node.min === node.max ? node.min * fixedLength(node.body) : NaN;
    case "reference":
      throw new UnsupportedError("a back-reference in a look-behind");
    default:
      return 0;
  }
}

class Compiler {
  slotCount: number;
  size = 0;
  readonly #pattern: ParsedPattern;

  constructor(pattern: ParsedPattern) {
    this.#pattern = pattern;
    this.slotCount = 2 * (pattern.groupCount + 1);
  }

  compile(node: PatternNode, next: Step): Step {
    if (++this.size > MAX_STEPS) throw new UnsupportedError("so large a pattern");
    switch (node.type) {
      case "character":
        return { op: "run", set: new CharacterSet(node.test), min: 1, max: 1, greed: "possessive", next };
      case "sequence":
        return node.items.reduceRight((rest, item) => this.compile(item, rest), next);
      case "choice":
        return firstOf(node.options.map((option) => this.compile(option, next)));
      case "capture": {
        const slot = this.slotCount++;
        return {
          op: "mark",
          slot,
          next: this.compile(node.body, { op: "capture", group: node.group, slot, next }),
        };
      }
      case "repeat":
        return this.#repeat(node, next);
      case "atomic":
        return { op: "inner", body: this.compile(node.body, ACCEPT), mode: "consume", next };
      case "look": {
        const body = node.behind ? this.#behind(node.body) : this.compile(node.body, ACCEPT);
        return { op: "inner", body, mode: node.negated ? "forbid" : "require", next };
      }
      case "anchor":
        return { op: "anchor", anchor: node.anchor, next };
      case "boundary":
        return { op: "boundary", negated: node.negated, word: new CharacterSet(node.isWord), next };
      case "reference": {
        const group = typeof node.group === "string" ? this.#pattern.groupNames.get(node.group) : node.group;
        if (!group || group < 0 || group > this.#pattern.groupCount)
          throw new PatternError("reference to no group");
        return { op: "reference", group, caseless: node.caseless, next };
      }
      case "resetStart":
        return { op: "mark", slot: 0, next };
    }
  }

  #behind(body: PatternNode): Step {
    const options = (body.type === "choice" ? body.options : [body]).map((option): Step => {
      const count = fixedLength(option);
      if (Number.isNaN(count)) throw new PatternError("lookbehind assertion is not fixed length");
      return { op: "back", count, next: this.compile(option, ACCEPT) };
    });
    return firstOf(options);
  }

  #repeat(node: PatternNode & { type: "repeat" }, next: Step): Step {
    const { body, min, max, greed } = node;
    if (body.type === "character")
      return { op: "run", set: new CharacterSet(body.test), min, max, greed, next };
    if (greed === "possessive")
      return this.compile({ type: "atomic", body: { ...node, greed: "greedy" } }, next);
    const optional = (pass: Step): Step & { op: "fork" } =>
      greed === "lazy" ? { op: "fork", next, otherwise: pass } : { op: "fork", next: pass, otherwise: next };

    let step = next;
    let required = min;
    if (max === Infinity) {
      // A pass that matches nothing ends the loop.
      const slot = this.slotCount++;
      const loop = optional(ACCEPT);
      const pass: Step = {
        op: "mark",
        slot,
        next: this.compile(body, { op: "ifAdvanced", slot, next: loop, otherwise: next }),
      };
      Object.assign(loop, optional(pass));
      step = required-- > 0 ? pass : loop;
    } else {
      for (let count = min; count < max; count++) step = optional(this.compile(body, step));
    }
    while (required-- > 0) step = this.compile(body, step);
    return step;
  }
}

function firstOf(options: readonly Step[]): Step {
  return options.reduceRight((otherwise, next) => ({ op: "fork", next, otherwise }));
}

export function compilePattern({ root, ...groups }: ParsedPattern): Program {
  const compiler = new Compiler({ root, ...groups });
  const start = compiler.compile(root, ACCEPT);
  return { ...groups, start, slotCount: compiler.slotCount, size: compiler.size };
}
