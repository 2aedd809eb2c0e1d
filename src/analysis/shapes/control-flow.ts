import { binary, boolean, call, conditional, number } from "../../ast/build.ts";
import type * as ast from "../../ast/index.ts";
import { some, walk } from "../../ast/walk.ts";
import { candidatesOf, descend, mark } from "./access.ts";
import { loopName } from "./scope.ts";
import { type Term, bounded, counter, inputsOf, unknown } from "./term.ts";
import type { Trail } from "./trail.ts";

interface Arm {
  readonly node: ast.Branch | ast.Case;
  readonly test: ast.Expression | undefined;
}

/** A loop, not a recursion: a chain may have thousands of arms. */
function followArms(trail: Trail, arms: readonly Arm[]): void {
  const { scope, region } = trail;
  const taken = [];
  for (const { node, test } of arms) {
    if (!test) {
      trail.follow(node.body);
      break;
    }
    trail.at(node);
    const term = trail.read(test, "test");
    const before = scope.copyBindings();
    trail.where(term, true, () => trail.follow(node.body));
    taken.push({ term, bindings: scope.bindings });
    if (arms.length > 2) scope.root.budget.hold(scope.bindings.size / 2);
    scope.bindings = before;
    trail.region = { parent: trail.region, test: term, wanted: false };
  }
  for (const { term, bindings } of taken.reverse()) scope.join(term, bindings);
  trail.region = region;
}

export function followIf(trail: Trail, { branches }: ast.If): void {
  followArms(
    trail,
    branches.map((node) => ({ node, test: node.test })),
  );
}

export function followSwitch(trail: Trail, { preamble, subject, cases }: ast.Switch): void {
  trail.follow(preamble);
  const testOf = ({ values }: ast.Case): ast.Expression =>
    values
      .map((value): ast.Expression => binary(subject, "==", value))
      .reduce((all, test) => binary(all, "||", test));
  followArms(trail, [
    ...cases.filter(({ values }) => values.length > 0).map((node) => ({ node, test: testOf(node) })),
    ...cases.filter(({ isDefault }) => isDefault).map((node) => ({ node, test: undefined })),
  ]);
}

const INNERMOST = loopName("innermost");

type Loop = ast.Foreach | ast.Section | ast.For | ast.While;

function changedVariable(node: ast.Node): string | undefined {
  if (node.type === "Attribute" && node.name === "assign" && node.value.type === "String")
    return node.value.value;
  return "target" in node && node.target.type === "Variable" ? node.target.name : undefined;
}

/** `enter` binds the loop's own variables. They keep their last values afterwards, as on most engines. */
function followLoop(trail: Trail, loop: Loop, runs: Term, counted: Term, enter: () => void): void {
  const { scope } = trail;
  const passes = unknown(inputsOf(counted));
  const runsOnce =
    loop.type === "Foreach" || loop.type === "Section"
      ? binary(call("count", counted), "==", number(1))
      : unknown();
  const changed = new Set<string>();
  // From the second pass on, a variable that the body changes holds something else.
  walk(loop.body, (node) => {
    scope.root.budget.work(1);
    const name = changedVariable(node) ?? "";
    const held = scope.bindings.get(name);
    if (!held || changed.has(name)) return;
    changed.add(name);
    scope.bindings.set(name, { ...held, term: bounded(conditional(runsOnce, held.term, passes)) });
  });
  const outerLoop = scope.bindings.get(INNERMOST);
  scope.bind(INNERMOST, counted);
  if ("bindings" in loop) for (const { value } of loop.bindings) scope.assign(value, passes);
  enter();
  trail.fork(
    runs,
    () => trail.follow(loop.body),
    () => trail.follow(loop.otherwise?.body ?? []),
  );
  if (outerLoop) scope.bindings.set(INNERMOST, outerLoop);
}

export function followForeach(trail: Trail, loop: ast.Foreach): void {
  const { scope } = trail;
  const source = trail.read(loop.source, "loop");
  if (source.type === "NumberRange") for (const shape of inputsOf(source)) shape.mark("bound");
  mark(source, "list");
  mark(source, "walked");
  followLoop(trail, loop, source, source, () => {
    if (loop.key) scope.assign(loop.key, descend(source, "key"));
    scope.assign(loop.item, descend(source, "element"));
    if (loop.name !== undefined) scope.bind(loopName("foreach", loop.name), source);
    if (loop.item?.type === "Variable") scope.bind(loopName("item", loop.item.name), source);
  });
}

function readBound(trail: Trail, expression: ast.Expression): Term {
  const term = trail.read(expression);
  mark(term, "number");
  for (const shape of inputsOf(term)) shape.mark("bound");
  return term;
}

export function followSection(trail: Trail, loop: ast.Section): void {
  const source = loop.loop ? trail.read(loop.loop, "loop") : boolean(true);
  for (const shape of inputsOf(source)) shape.mark("bound");
  for (const shape of candidatesOf(source)) shape.mark("sequence");
  for (const setting of [loop.start, loop.step, loop.max]) if (setting) readBound(trail, setting);
  const runs = loop.show ? binary(source, "&&", trail.read(loop.show, "test")) : source;
  followLoop(trail, loop, runs, source, () => trail.scope.bind(loopName("section", loop.name), source));
}

export function followFor(trail: Trail, loop: ast.For): void {
  const [from, to] = [readBound(trail, loop.from), readBound(trail, loop.to)];
  for (const setting of [loop.step, loop.max]) if (setting) readBound(trail, setting);
  const countsDown = loop.step?.type === "Number" && loop.step.literal.startsWith("-");
  const runs = binary(from, loop.bounds === "exclusive" ? "!=" : countsDown ? ">=" : "<=", to);
  trail.note(runs, "test");
  followLoop(trail, loop, runs, runs, () => trail.scope.assign(loop.counter, counter(from, inputsOf(runs))));
}

export function followWhile(trail: Trail, loop: ast.While): void {
  for (const expression of loop.setup) trail.read(expression);
  const runs = trail.read(loop.test, "test");
  if (!some(loop.test, ({ type }) => type === "Number"))
    for (const shape of inputsOf(runs)) shape.mark("bound");
  followLoop(trail, loop, runs, runs, () => {
    const [setup] = loop.setup;
    if (setup?.type === "Assignment")
      trail.scope.assign(setup.target, counter(trail.scope.resolve(setup.value), inputsOf(runs)));
  });
}
