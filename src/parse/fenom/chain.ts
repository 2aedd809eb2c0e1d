import type { Expression } from "../../ast/index.ts";
import { surprisingMeaning } from "../../diagnostics/catalogue/engine-defects.ts";
import type { Context } from "../context.ts";
import { type Infix, type Link, resolve } from "../operators.ts";

/**
 * What follows a term and takes it as its operand. A `choice` or a `check` takes a comparison with it. Nothing
 * but a subtraction may follow one that is `closed`.
 */
export interface Suffix {
  readonly kind: "choice" | "check" | "closed";
  readonly apply: (operand: Expression) => Expression;
}

interface Item {
  readonly term: Expression;
  readonly suffix: Suffix | null;
}

/** The operators that Fenom counts as comparisons. It forgets `>=`. */
const COMPARISONS = new Set(["==", "===", "!=", "!==", "<>", "<", "<=", ">", "<<", ">>"]);
const LOGICAL = /^(?:&&|\|\||and|or|xor)$/i;
const ASSIGNMENT = /^(?:[-+*/%&|^~]|<<|>>)?=$/;

/** Whether Fenom counts a term as a variable, which it can test without a warning. */
export function isStored(value: Expression): boolean {
  if (value.parenthesized || value.spelling === '"') return false;
  let root = value;
  while (root.type === "Index" || root.type === "Property") root = root.object;
  return root.type === "Variable";
}

function checkOperator(context: Context, before: Item, operator: Infix): void {
  const { spelling, range } = operator;
  if (before.suffix?.kind === "closed" && spelling !== "-")
    context.refuse(range, `\`${spelling}\` cannot follow \`~\`, \`is\` or \`in\` without parentheses`);
  const isPlace =
    before.suffix === null && ["Variable", "Index", "Property", "Reserved"].includes(before.term.type);
  if (ASSIGNMENT.test(spelling) && !isPlace)
    context.refuse(range, `\`${spelling}\` needs a variable on its left`);
}

/** Builds an expression as Fenom does: it applies suffixes as it goes, and leaves the operators to PHP. */
export function chain(context: Context, head: Item, tail: readonly (readonly [Infix, Item])[]): Expression {
  const first = head.suffix?.apply(head.term) ?? head.term;
  if (tail.length === 0) return first;
  const links: Link[] = [first];
  let previous = head;
  let compared = false;
  for (const [operator, item] of tail) {
    checkOperator(context, previous, operator);
    if (COMPARISONS.has(operator.spelling)) {
      if (compared) context.refuse(operator.range, `A second \`${operator.spelling}\` needs parentheses`);
      compared = true;
    } else if (LOGICAL.test(operator.spelling)) {
      compared = false;
    }
    links.push(operator, item.term);
    previous = item;
    const { suffix } = item;
    if (!suffix) continue;
    const operand = resolve(context, links.splice(compared && suffix.kind !== "closed" ? -3 : -1));
    const leftOut = links.at(-1);
    const value = suffix.apply(operand);
    if (value.type === "Conditional" && leftOut?.type === "infix" && !ASSIGNMENT.test(leftOut.spelling))
      context.report(
        surprisingMeaning,
        operand.range,
        `takes only what follows \`${leftOut.spelling}\` as the condition`,
      );
    links.push(value);
  }
  return resolve(context, links);
}
