import type { Case, If, Switch } from "../../ast/index.ts";
import { sameMeaning } from "../../ast/same.ts";
import { toBool, toBytes } from "../../php/convert.ts";
import { looseEquals } from "../../php/operators.ts";
import { type Frame, type Jump, NEXT, type Step } from "../state/frame.ts";
import type { Context } from "./context.ts";

export function compileIf(node: If, context: Context): Step {
  const { template } = context;
  const branches = node.branches.map((branch) => ({
    spot: context.spot(branch),
    test: branch.test && context.expression(branch.test),
    body: context.body(branch.body),
  }));
  return (frame) => {
    const { run } = frame;
    for (const { spot, test, body } of branches) {
      run.at = spot;
      if (!test || run.branch(template, spot.node, toBool(test(frame)))) return body(frame);
    }
    return NEXT;
  };
}

export function compileSwitch(node: Switch, context: Context): Step {
  const { template, semantics } = context;
  const {
    subjectAsString = false,
    joinsRepeatedCases = false,
    printsPreamble = false,
  } = semantics.switch ?? {};
  const preamble = context.body(node.preamble);
  const computeSubject = context.expression(node.subject);
  const bodies = new Map(node.cases.map((each) => [each, context.body(each.body)]));
  const labels = node.cases.flatMap((each) =>
    each.values.map((value) => ({ owner: each, value, compute: context.expression(value) })),
  );
  const defaults = node.cases.filter(({ isDefault }) => isDefault).slice(joinsRepeatedCases ? 0 : -1);
  const spot = context.spot(node);

  const runCases = (cases: readonly Case[], frame: Frame): Jump => {
    for (const each of cases) {
      frame.run.branch(template, each, true);
      const jump = bodies.get(each)?.(frame) ?? NEXT;
      if (jump !== NEXT) return jump;
    }
    return NEXT;
  };
  return (frame) => {
    const { run, php } = frame;
    if (printsPreamble) preamble(frame);
    run.at = spot;
    php.spend("steps", labels.length);
    const subject = run.scan(subjectAsString ? toBytes(computeSubject(frame), php) : computeSubject(frame));
    const match = labels.find(({ compute }) => looseEquals(subject, compute(frame), php));
    if (!match) {
      run.branch(template, node, false);
      return runCases(defaults, frame);
    }
    const matches = joinsRepeatedCases
      ? labels.filter(({ value }) => sameMeaning(value, match.value))
      : [match];
    return runCases(
      matches.map(({ owner }) => owner),
      frame,
    );
  };
}
