import * as build from "../../src/ast/build.ts";
import type { Case, Expression, Statement, Switch } from "../../src/ast/index.ts";
import { sameMeaning } from "../../src/ast/same.ts";
import { toBytes } from "../../src/php/convert.ts";
import { looseEquals } from "../../src/php/operators.ts";
import { createRuntime } from "../../src/php/runtime.ts";
import { PhpArray } from "../../src/php/value.ts";
import type { Codemod, Conversion } from "../codemod.ts";
import { operandOf } from "../expressions/comparisons.ts";
import { evaluateOnce } from "../forms.ts";

/** Whether the target's `{switch}`, which compares its subject as text, takes this case when the source's does. */
function matchesAlike(subject: Expression, value: Expression, conversion: Conversion): boolean {
  if (value.type !== "String" && value.type !== "Number") return false;
  const [before, after] = [createRuntime(conversion.source.php), createRuntime(conversion.target.php)];
  const [label = null] = operandOf(value, subject, conversion).values();
  return operandOf(subject, value, conversion)
    .values()
    .every(
      (candidate) =>
        !(candidate instanceof PhpArray) &&
        looseEquals(candidate, label, before) ===
          looseEquals(toBytes(candidate, after), toBytes(label, after), after),
    );
}

function canStay(node: Switch, conversion: Conversion): boolean {
  const values = node.cases.flatMap((each) => each.values);
  const isRepeated = values.some((value, at) => values.findIndex((other) => sameMeaning(other, value)) < at);
  if (!conversion.target.semantics.switch?.subjectAsString || isRepeated || conversion.lacks(node))
    return false;
  return values.every((value) => matchesAlike(node.subject, value, conversion));
}

function asConditions(node: Switch, conversion: Conversion): readonly Statement[] {
  const rules = conversion.source.semantics.switch;
  const read = rules?.subjectAsString ? build.modifier(node.subject, "strval") : node.subject;
  const { setup, value: subject } = evaluateOnce(read, "subject", conversion);
  const bodyFor = (first: Case, matches: (other: Case) => boolean): readonly Statement[] =>
    rules?.joinsRepeatedCases ? node.cases.filter(matches).flatMap(({ body }) => body) : first.body;
  const lists = (value: Expression) => (other: Case) =>
    other.values.some((listed) => sameMeaning(listed, value));
  const branches = node.cases.flatMap((each) => {
    const tests = each.values.map((value) => ({
      test: build.binary(subject, "==", value),
      body: bodyFor(each, lists(value)),
    }));
    const [first, ...others] = tests;
    if (!first || others.some(({ body }) => !sameMeaning(body, first.body)))
      return tests.map(({ test, body }) => build.branch(test, body));
    return [
      build.branch(
        others.reduce((any, { test }) => build.binary(any, "||", test), first.test),
        first.body,
      ),
    ];
  });
  const fallback = node.cases.find(({ isDefault }) => isDefault);
  const otherwise = fallback && bodyFor(fallback, ({ isDefault }) => isDefault);
  if (branches.length === 0) return otherwise ?? [];
  const whole = build.ifElse(...branches, ...(otherwise ? [build.branch(undefined, otherwise)] : []));
  return [...setup, { ...whole, range: node.range }];
}

export const switches: Codemod = {
  name: "switches",
  reason:
    "Fenom's `{switch}` takes only literal cases and compares its subject as text, and Smarty has none. Where " +
    "that could show, it becomes `{if}`.",
  example: {
    from: "templatelite",
    to: "fenom",
    before:
      '{switch from=$a|lower}{case value="x"}X{case}?{/switch}{switch from=$a}{case value=$b}B{/switch}',
    after: "{switch $a|lower}{case 'x'}X{default}?{/switch}{if $a == $b}B{/if}",
  },
  rewriter(conversion) {
    return {
      Switch(node) {
        const preamble = conversion.source.semantics.switch?.printsPreamble ? node.preamble : [];
        const isLayout = preamble.every((part) => part.type === "Text" && part.value === "");
        const bare = { ...node, preamble: isLayout ? preamble : [] };
        const converted = canStay(bare, conversion) ? [bare] : asConditions(bare, conversion);
        return isLayout ? converted : [...preamble, ...converted];
      },
    };
  },
};
