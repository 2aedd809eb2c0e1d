import type { Node, Template } from "../ast/index.ts";
import { CHILD_KEYS, childrenAt, isList, some, walk } from "../ast/walk.ts";
import { positionAt } from "../diagnostics/position.ts";
import type { Coverage } from "./result.ts";

interface Outcome {
  readonly node: Node;
  /** The node's name, and what it never does if this outcome is missed. */
  readonly subject: string;
  readonly miss: string;
}

const CONSTANT_TYPES = new Set<Node["type"]>([
  "Number",
  "String",
  "Boolean",
  "Unary",
  "Array",
  "ArrayItem",
  "NumberRange",
]);

/** A loop over a literal makes no decision. */
function dependsOnData(loop: Node): boolean {
  return ["source", "loop", "start", "max", "show", "from", "to", "test"]
    .filter((key) => (CHILD_KEYS[loop.type] as readonly string[]).includes(key))
    .map((key) => childrenAt(loop, key))
    .some((child) => child && !isList(child) && some(child, ({ type }) => !CONSTANT_TYPES.has(type)));
}

/** What is said of a node that is never true, and of one that is never false. */
function missesOf(
  node: Node,
  parent: Node | undefined,
): [subject: string, whenTrue?: string, whenFalse?: string] | undefined {
  switch (node.type) {
    case "Branch":
      if (!node.test || parent?.type !== "If") return undefined;
      return [parent.branches[0] === node ? "`{if}`" : "`{elseif}`", "is never true", "is never false"];
    case "Conditional":
      return ["The `?`", "is never true", "is never false"];
    case "Foreach":
    case "Section":
    case "For":
    case "While":
      return dependsOnData(node)
        ? [`\`{${node.type.toLowerCase()}}\``, "never runs", "is never empty"]
        : undefined;
    case "Case":
      return ["`{case}`", "is never taken"];
    case "Switch":
      return node.cases.some(({ isDefault }) => isDefault)
        ? undefined
        : ["`{switch}`", undefined, "always finds a case"];
    default:
      return undefined;
  }
}

/** The outcomes of every decision in one file, numbered in the order of the source. */
export class Branches {
  readonly #template: Template;
  readonly #outcomes: Outcome[] = [];
  readonly #numbers = new Map<Node, readonly (number | undefined)[]>();

  constructor(template: Template) {
    this.#template = template;
    walk(template, (node, ancestors) => {
      const [subject, ...misses] = missesOf(node, ancestors.at(-1)) ?? [];
      if (subject === undefined) return;
      const numbers = misses.map((miss) =>
        miss === undefined ? undefined : this.#outcomes.push({ node, subject, miss }) - 1,
      );
      this.#numbers.set(node, numbers);
    });
  }

  get count(): number {
    return this.#outcomes.length;
  }

  numberOf(node: Node, outcome: boolean): number | undefined {
    return this.#numbers.get(node)?.[outcome ? 0 : 1];
  }

  coverage(reached: ReadonlySet<number>): Coverage {
    const unreached = this.#outcomes
      .filter((_, number) => !reached.has(number))
      .map(({ node, subject, miss }) => {
        const position = positionAt(this.#template.source, node.range?.start ?? 0);
        return { ...position, description: `${subject} on line ${position.line} ${miss}` };
      });
    return { branches: this.count, reached: this.count - unreached.length, unreached };
  }
}
