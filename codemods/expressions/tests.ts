import * as build from "../../src/ast/build.ts";
import type { Contains, Expression, Test } from "../../src/ast/index.ts";
import type { Codemod, Conversion } from "../codemod.ts";
import { callPhp, negate } from "../forms.ts";

const TYPE_TESTS = new Map(
  Object.entries({
    is_int: ["int", "integer"],
    is_float: ["float", "double", "decimal"],
    is_string: ["string"],
    is_bool: ["bool", "boolean"],
    is_numeric: ["number", "numeric"],
    is_scalar: ["scalar"],
    is_object: ["object"],
    is_array: ["array"],
    is_iterable: ["iterable"],
    is_callable: ["callback", "callable"],
    is_resource: ["resource"],
    defined: ["const"],
  }).flatMap(([php, names]) => names.map((name) => [name, php] as const)),
);

const CONSTANT_TESTS = new Map<string, Expression>([
  ["true", build.boolean(true)],
  ["false", build.boolean(false)],
  ["null", build.nullValue()],
]);

function divides(divisor: Expression, subject: Expression): Expression {
  return build.binary(build.binary(subject, "%", divisor), "==", build.number(0));
}

export function plainTest({ subject, name, by }: Test, conversion: Conversion): Expression | undefined {
  if (name === "div") return by && divides(by, subject);
  if (name === "third") return divides(build.number(3), subject);
  if (name === "even" || name === "odd") {
    const even = divides(build.number(2), by ? build.binary(subject, "/", by) : subject);
    return name === "even" ? even : negate(even);
  }
  if (name === "template" && subject.type === "String")
    return build.boolean(conversion.site.all.has(subject.value));
  const constant = CONSTANT_TESTS.get(name);
  if (constant) return build.binary(subject, "===", constant);
  const php = TYPE_TESTS.get(name);
  return php === undefined ? undefined : callPhp(php, subject);
}

function plainSearch({ needle, haystack, among }: Contains): Expression {
  if (among === "values") return callPhp("in_array", needle, haystack);
  if (among === "keys") return callPhp("array_key_exists", needle, haystack);
  if (among === "any") return build.modifier(needle, "in", haystack);
  return build.binary(callPhp("strpos", haystack, needle), "!==", build.boolean(false));
}

export const tests: Codemod = {
  name: "tests",
  reason:
    "Each dialect has its own `is` and `in` tests. One that the target lacks becomes arithmetic or a call.",
  example: {
    from: "smarty",
    to: "fenom",
    before: "{if $n is div by 3}x{elseif $n is not odd}y{/if}",
    after: "{if $n % 3 == 0}x{elseif $n is not odd}y{/if}",
  },
  rewriter(conversion) {
    const [a, b] = [build.variable("a"), build.variable("b")];
    const lacksCondition = (test: Expression): boolean =>
      conversion.lacks(build.ifElse(build.branch(test, [])));
    return {
      Test(node) {
        if (!lacksCondition({ ...node, subject: a, ...(node.by && { by: b }) })) return undefined;
        const plain = plainTest(node, conversion);
        return plain && node.negated ? negate(plain) : plain;
      },
      Contains(node) {
        if (!lacksCondition({ ...node, needle: a, haystack: b })) return undefined;
        return node.negated ? negate(plainSearch(node)) : plainSearch(node);
      },
    };
  },
};
