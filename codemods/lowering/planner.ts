import { rootOf } from "../../src/analysis/variable-flow.ts";
import * as build from "../../src/ast/build.ts";
import type { Binary, Concat, Expression, Modifier, Node, Statement, Variable } from "../../src/ast/index.ts";
import { some } from "../../src/ast/walk.ts";
import { PHP_FUNCTIONS } from "../../src/php/functions/index.ts";
import { flatParts } from "../../src/print/expressions.ts";
import { unprintable } from "../../src/print/index.ts";
import type { Position } from "../../src/print/spelling.ts";
import type { Conversion } from "../codemod.ts";
import { plainTest } from "../expressions/tests.ts";
import { negate } from "../forms.ts";
import { asAssign } from "../statements/assignments.ts";
import { asModifier, helper, takesScalar } from "./as-modifiers.ts";
import {
  asChoice,
  branching,
  fallbackAsChoice,
  isHarmless,
  isLogical,
  isNotNull,
  isVerdict,
  isWorthRepeating,
  plainFallback,
} from "./choices.ts";
import { NoPlainForm } from "./lacks.ts";

/** Where a value has to stand. `input` is before a modifier's bar. */
type Place = Position | "input";

type Operand = readonly [node: Expression, place: Place, name?: string];

const POINTER_FUNCTIONS = new Set(["reset", "end"]);
const LITERALS = new Set<Node["type"]>(["String", "Number", "Boolean", "Null"]);

/** Whether this is a call such as `sort($list)`, which changes a variable. */
export function changesArgument(node: Node): boolean {
  if ((node.type !== "Call" && node.type !== "Modifier") || POINTER_FUNCTIONS.has(node.name)) return false;
  const at = PHP_FUNCTIONS.get(node.name)?.reference;
  const changed =
    at === undefined ? undefined : (node.type === "Call" ? node.args : [node.input, ...node.args])[at];
  return changed !== undefined && rootOf(changed).type === "Variable";
}

const assigns = (node: Node): boolean =>
  node.type === "Assignment" || node.type === "Update" || changesArgument(node);
const acts = (node: Node): boolean => assigns(node) || node.type === "MethodCall" || node.type === "Embedded";

/** Takes the values of one statement apart, into what the target can write and the statements that must run first. */
export class Planner {
  readonly #conversion: Conversion;
  readonly #owner: unknown;
  readonly #uses = new Map<string, number>();
  #setup: Statement[] = [];

  /** Statements with one `owner` reuse each other's variables, which are done with once the tag has run. */
  constructor(conversion: Conversion, owner: unknown) {
    this.#conversion = conversion;
    this.#owner = owner;
  }

  /** The statements that `plan` gives, after those that it finds must run first. */
  steps(plan: () => readonly Statement[]): Statement[] {
    const { setup, result } = this.apart(plan);
    return [...setup, ...result];
  }

  apart<Result>(plan: () => Result): { readonly setup: Statement[]; readonly result: Result } {
    const outer = this.#setup;
    this.#setup = [];
    const result = plan();
    const setup = this.#setup;
    this.#setup = outer;
    return { setup, result };
  }

  fits(node: Expression, place: Place): boolean {
    const { target } = this.#conversion;
    // Only in a condition does such an engine call a function directly.
    if (place !== "condition" && !target.semantics.plugins.modifiersTakeReferences && changesArgument(node))
      return false;
    if (place === "input") return !unprintable(build.modifier(node, "f"), target.name);
    const written = place === "argument" ? build.modifier(build.variable("a"), "f", node) : node;
    return !unprintable(written, target.name, place === "argument" ? "attribute" : place);
  }

  variable(wanted: string): Variable {
    const count = (this.#uses.get(wanted) ?? 0) + 1;
    this.#uses.set(wanted, count);
    return this.#conversion.newVariable(count === 1 ? wanted : `${wanted}${count}`, this.#owner);
  }

  /** `node` in a form that may stand at `place`. `name` is for the variable, if it takes one. */
  value(node: Expression, place: Place, name?: string): Expression {
    if (this.fits(node, place)) return node;
    if (place === "condition") return this.#inCondition(node);
    const plain = this.#needsStatements(node) ? node : this.#plain(node, place);
    return plain !== node && this.fits(plain, place) ? plain : this.#stored(plain, name);
  }

  /** Several operands, each still worked out before the next where that can show. */
  values(operands: readonly Operand[]): Expression[] {
    const lastThat = (matches: (node: Expression) => boolean): number =>
      operands.findLastIndex(([node, place]) => matches(node) && !this.fits(node, place));
    const lastAssigning = lastThat((node) => some(node, assigns));
    const lastActing = lastThat(
      (node) => some(node, acts) && some(node, (part) => this.#needsStatements(part as Expression)),
    );
    return operands.map(([node, place, name], at) => {
      const isOvertaken = at < lastAssigning || (at < lastActing && some(node, acts));
      return isOvertaken && !LITERALS.has(node.type)
        ? this.#stored(node, name)
        : this.value(node, place, name);
    });
  }

  /** `node` where only its truth counts. */
  test(node: Expression): Expression {
    if (node.type === "Fallback" && node.when === "empty")
      return this.test(build.binary(node.value, "||", node.fallback));
    // As the whole condition, a test may be sound where it is not as an operand.
    return this.#conversion.lacks(build.ifElse(build.branch(node, [])))
      ? this.value(node, "condition")
      : node;
  }

  /** Hands the value to `use`, within `{if}` for as long as it is a choice. */
  choosing(node: Expression, use: (value: Expression) => readonly Statement[]): Statement[] {
    return this.steps(() => {
      const isOnce = node.type === "Fallback" && !isWorthRepeating(node.value) && !plainFallback(node);
      const choice = isOnce ? fallbackAsChoice(node, this.#stored(node.value)) : asChoice(node);
      if (!choice) return use(node);
      const test = this.test(this.#conversion.repeated(choice).test);
      const [then, otherwise] = [this.choosing(choice.consequent, use), this.choosing(choice.alternate, use)];
      return [
        then.length === 0
          ? branching(this.test(negate(test)), otherwise, [])
          : branching(test, then, otherwise),
      ];
    });
  }

  assignment(target: Expression, node: Expression): Statement[] {
    if (target.type === "Index") return this.assignment(...this.#ofWholeArray(target, node));
    if (target.type !== "Variable" && target.type !== "DynamicVariable") throw new NoPlainForm(target);
    return this.choosing(node, (value) => {
      if (value.type === "Embedded") return [build.capture(target, value.body)];
      return [build.assign(target, this.fits(value, "attribute") ? value : this.#plain(value, "attribute"))];
    });
  }

  /** `$a.b = 1` as `$a = $a|with_item:'b':1`. */
  #ofWholeArray(target: Expression, value: Expression): [Expression, Expression] {
    const keys: (Expression | undefined)[] = [];
    let array = target;
    for (; array.type === "Index"; array = array.object) keys.unshift(array.key);
    const appends = keys.at(-1) === undefined;
    const given = keys.filter((key) => key !== undefined);
    if (array.type !== "Variable" || given.length < keys.length - Number(appends))
      throw new NoPlainForm(target);
    return [
      array,
      helper(this.#conversion, target, appends ? "with_next" : "with_item", array, ...given, value),
    ];
  }

  #needsStatements(node: Expression): boolean {
    if (node.type === "Fallback") return !plainFallback(node);
    return node.type === "Conditional" || node.type === "Embedded" || isVerdict(node);
  }

  #stored(node: Expression, name = node.type === "Array" ? "list" : "value"): Variable {
    const variable = this.variable(name);
    this.#setup.push(...this.assignment(variable, node));
    return variable;
  }

  /** A form that an attribute can hold. */
  #plain(node: Expression, place: Place): Expression {
    if (place !== "input" && this.fits(node, "attribute")) return node;
    if (changesArgument(node) && !this.#conversion.target.semantics.plugins.modifiersTakeReferences)
      throw new NoPlainForm(node);
    switch (node.type) {
      case "Modifier":
        return this.#modifier(node);
      case "Concat":
        return this.#joined(node, place);
      case "Fallback":
        return this.value(plainFallback(node) ?? node, "attribute");
      case "Assignment":
      case "Update": {
        const before =
          node.type === "Update" && !node.prefix ? this.#stored(node.target, "before") : undefined;
        const { operator, target, value } = asAssign(node);
        const combined =
          operator === "~="
            ? build.concat(target, value)
            : build.binary(target, operator.slice(0, -1) as Binary["operator"], value);
        this.#setup.push(...this.assignment(target, operator === "=" ? value : combined));
        return before ?? this.value(target, "attribute");
      }
      case "Index": {
        // A variable keeps the keys readable where the helper would need one as well.
        const { object, key } = node;
        if (
          !key ||
          this.fits(key, "argument") ||
          !this.fits({ ...node, key: build.variable("key") }, "attribute")
        )
          break;
        return { ...node, object, key: this.#stored(key, "key"), spelling: "[" };
      }
      default:
        if (LITERALS.has(node.type) && this.fits(node, "attribute")) return node;
    }
    return this.value(asModifier(node, this.#conversion), "attribute");
  }

  #modifier(node: Modifier): Expression {
    const operands = [node.input, ...node.args].map((operand, at): Operand => {
      const place = at === 0 ? "input" : "argument";
      if (operand.type !== "Number" || this.fits(operand, place)) return [operand, place];
      const isPlainText = takesScalar(node.name, at) && String(Number(operand.literal)) === operand.literal;
      return [isPlainText ? build.string(operand.literal) : this.#stored(operand), place];
    });
    const [input = node.input, ...args] = this.values(operands);
    return { ...node, input, args };
  }

  #joined(node: Concat, place: Place): Expression {
    const [first = build.string(""), ...rest] = flatParts(node).map(asWritten);
    // Before a bar or in a condition, `|cat` spares the variable that a join would need.
    const isChain =
      this.#conversion.target.features.joinsByModifier ??
      ((place === "input" || place === "condition") && rest.every((part) => this.fits(part, "argument")));
    if (!isChain) {
      const parts = this.values([first, ...rest].map((part) => [part, "input"]));
      return { ...node, parts };
    }
    const others = rest.length > 0 ? rest : [build.string("")];
    const chain = others.reduce((text, part) => build.modifier(text, "cat", part), first);
    return this.value(chain, "attribute");
  }

  #inCondition(node: Expression): Expression {
    switch (node.type) {
      case "Binary":
        if (isLogical(node)) return this.#logical(node);
        return this.#withOperands(node, [node.left, node.right], ([left = node, right = node]) => ({
          ...node,
          left,
          right,
        }));
      case "Unary":
        if (node.operator === "!") return { ...node, operand: this.#operandTest(node.operand) };
        return this.#withOperands(node, [node.operand], ([operand = node]) => ({ ...node, operand }));
      case "Call":
        return this.#withOperands(node, node.args, (args) => ({ ...node, args }));
      case "IsSet": {
        const tests = node.operands.map((operand) =>
          this.fits(isNotNull(operand), "condition")
            ? isNotNull(operand)
            : build.binary(operand, "!==", build.nullValue()),
        );
        return this.value(
          tests.reduce((all, one) => build.binary(all, "&&", one)),
          "condition",
        );
      }
      case "IsEmpty":
        return build.not(this.#operandTest(node.operand));
      case "Test": {
        const plain = plainTest(node, this.#conversion);
        if (!plain) throw new NoPlainForm(node);
        return this.value(node.negated ? negate(plain) : plain, "condition");
      }
      default:
        return this.#asOperand(node);
    }
  }

  #asOperand(node: Expression): Expression {
    const plain = this.#needsStatements(node) ? node : this.#plain(node, "condition");
    return plain !== node && this.fits(plain, "condition") ? plain : this.#stored(plain);
  }

  #operandTest(node: Expression): Expression {
    return node.type === "Fallback" ? this.test(node) : this.value(node, "condition");
  }

  /** Keeps an operator or a call that conditions have, and makes its operands plain. */
  #withOperands(
    node: Expression,
    operands: readonly Expression[],
    make: (plain: Expression[]) => Expression,
  ): Expression {
    if (!this.fits(make(operands.map(() => build.variable("a"))), "condition")) return this.#asOperand(node);
    return make(this.values(operands.map((operand) => [operand, "condition"])));
  }

  #logical(node: Binary): Expression {
    if (
      node.operator === "xor" &&
      !this.fits({ ...node, left: build.variable("a"), right: build.variable("b") }, "condition")
    )
      return this.value(build.binary(build.not(node.left), "!=", build.not(node.right)), "condition");
    const left = this.#operandTest(node.left);
    const { setup, result: right } = this.apart(() => this.#operandTest(node.right));
    if (
      setup.length === 0 ||
      node.operator === "xor" ||
      (isHarmless(node.right) && !some(node.left, assigns))
    ) {
      this.#setup.push(...setup);
      return { ...node, left, right };
    }
    // The right side must be worked out only if the left does not decide.
    const holds = this.variable("holds");
    const isAnd = node.operator === "&&";
    const decided = branching(isAnd ? right : negate(right), [build.assign(holds, build.boolean(isAnd))], []);
    this.#setup.push(
      build.assign(holds, build.boolean(!isAnd)),
      branching(isAnd ? left : negate(left), [...setup, decided], []),
    );
    return holds;
  }
}

/** A literal as the text that it prints, where that is plain to see. */
export function asWritten(node: Expression): Expression {
  if (node.type === "Null" || node.type === "Boolean")
    return build.string(node.type === "Boolean" && node.value ? "1" : "");
  const isPlain =
    node.type === "Number" &&
    /^-?(0|[1-9]\d{0,8})(\.\d{0,3}[1-9])?$/.test(node.literal) &&
    node.literal !== "-0";
  return isPlain ? build.string(node.literal) : node;
}
