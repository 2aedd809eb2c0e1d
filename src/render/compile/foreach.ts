import type { Foreach } from "../../ast/index.ts";
import type { ForeachRules } from "../../dialects/semantics.ts";
import { type Bytes, textToBytes } from "../../php/bytes.ts";
import { toArray, toInt } from "../../php/convert.ts";
import type { PhpRuntime } from "../../php/runtime.ts";
import { type Key, PhpArray, PhpObject, type Value } from "../../php/value.ts";
import { CONTINUE, type Frame, type Jump, NEXT, type Step } from "../state/frame.ts";
import { LoopRecord } from "../state/loop-record.ts";
import type { Context } from "./context.ts";
import { compileBindings, compileEnding, endsLoop, recordKeys } from "./loop-parts.ts";
import { compileLoopScope, loopKey } from "./loop-properties.ts";
import { compileLoopWrite } from "./writes.ts";

interface Walk {
  readonly entries: Iterable<readonly [Key, Value]>;
  readonly total: number;
  readonly isEmpty: boolean;
}

const NO_WALK: Walk = { entries: [], total: 0, isEmpty: true };

function walkOf(source: Value, rules: ForeachRules, php: PhpRuntime): Walk {
  if (source instanceof PhpObject && source.iterate) {
    const count = source.methods.get("count");
    const total = count ? Number(toInt(count([]), php)) : [...source.iterate()].length;
    const isEmpty = !rules.emptyIteratorSkipsElse && source.iterate()[Symbol.iterator]().next().done === true;
    return { entries: source.iterate(), total, isEmpty };
  }
  if (
    !(source instanceof PhpArray) &&
    (source instanceof PhpObject ? rules.objects : rules.scalars) === "never"
  ) {
    return NO_WALK;
  }
  const { entries, size } = toArray(source, php);
  return { entries, total: size, isEmpty: size === 0 };
}

type Passes = (frame: Frame, walk: Walk, record: LoopRecord) => Jump;

/** Fenom: `index` and `first` move on after the body, and its variables are references to them. */
function compileLateCounting(node: Foreach, context: Context, pass: Pass): Passes {
  const bind = compileBindings(node.bindings, context);
  const indexVariable = node.bindings.find(({ name }) => name === "index")?.value;
  const readIndex = indexVariable && context.guarded(indexVariable);
  return (frame, { entries, total }, record) => {
    let passes = 0;
    record.index = 0;
    record.first = true;
    record.last = false;
    bind?.(frame, record);
    for (const [key, item] of entries) {
      if (++passes === total) {
        record.last = true;
        bind?.(frame, record);
      }
      const jump = pass(frame, key, item);
      if (endsLoop(jump)) return jump;
      if (readIndex) record.index = Number(toInt(readIndex(frame), frame.php));
      if (jump === CONTINUE) continue;
      record.index++;
      record.first = false;
      bind?.(frame, record);
    }
    return NEXT;
  };
}

function compileEarlyCounting(node: Foreach, context: Context, pass: Pass): Passes {
  // An inner loop of the same name, even in another file, takes the record over, and this loop counts on in it.
  const sharedKey =
    context.semantics.loops.scope === "page" && node.name !== undefined && loopKey("foreach", node.name);
  const itemKey = node.item?.type === "Variable" && recordKeys({ item: node.item.name }, context)[0];
  return (frame, { entries }, own) => {
    for (const [key, item] of entries) {
      if (itemKey) frame.variables.setLoop(itemKey, own);
      const record = (sharedKey && frame.run.variables.loop(sharedKey)) || own;
      record.index = record.iteration ?? 0;
      record.iteration = record.index + 1;
      record.first = record.index === 0;
      record.last = record.iteration === record.total;
      record.key = key;
      const jump = pass(frame, key, item);
      if (endsLoop(jump)) return jump;
    }
    return NEXT;
  };
}

type Pass = (frame: Frame, key: Key, item: Value) => Jump;

function compilePass(node: Foreach, context: Context): Pass {
  const writeKey = compileLoopWrite(node.key, context);
  const writeItem = compileLoopWrite(node.item, context);
  const body = context.body(node.body);
  return (frame, key, item) => {
    writeItem?.(frame, item);
    writeKey?.(frame, key);
    return body(frame);
  };
}

/** Smarty: the item is null from the loop's start, even in `{foreachelse}`, and old values come back at its end. */
function restoringVariables({ key, item }: Foreach, loop: (frame: Frame, walk: Walk) => Jump): typeof loop {
  const [keyName, itemName] = [key, item].map((target): Bytes | undefined =>
    target?.type === "Variable" ? textToBytes(target.name) : undefined,
  );
  return (frame, walk) => {
    const { variables } = frame;
    const oldKey = keyName === undefined || walk.isEmpty ? undefined : variables.get(keyName);
    const oldItem = itemName === undefined ? undefined : variables.get(itemName);
    if (itemName !== undefined) variables.set(itemName, null);
    const jump = loop(frame, walk);
    if (itemName !== undefined && oldItem !== undefined) variables.set(itemName, oldItem);
    if (keyName !== undefined && oldKey !== undefined) variables.set(keyName, oldKey);
    return jump;
  };
}

export function compileForeach(node: Foreach, context: Context): Step {
  const { semantics, template } = context;
  const rules = semantics.foreach;
  const source = semantics.variables.guardedIn.includes("foreach")
    ? context.guarded(node.source)
    : context.expression(node.source);
  const passes = (rules.countsAtEndOfBody ? compileLateCounting : compileEarlyCounting)(
    node,
    context,
    compilePass(node, context),
  );
  const ending = compileEnding(node, context);
  const scopeOf = compileLoopScope(context);
  const item = node.item?.type === "Variable" ? node.item.name : undefined;
  const keys = recordKeys(
    {
      innermost: "",
      ...(item !== undefined && { item }),
      ...(node.name !== undefined && { foreach: node.name }),
    },
    context,
  );
  const itemKey = loopKey("item", item ?? "");
  const restoresRecords = semantics.loops.scope === "file" && keys.length > 0;

  const loop = (frame: Frame, walk: Walk): Jump => {
    const scope = scopeOf(frame);
    const outerRecords = restoresRecords ? keys.map((key) => scope.loop(key)) : undefined;
    const record = new LoopRecord(template);
    record.total = walk.total;
    record.show = walk.total > 0;
    record.index = -1;
    record.iteration = 0;
    for (const key of keys) scope.setLoop(key, record);
    const jump = walk.isEmpty ? NEXT : passes(frame, walk, record);
    const endingJump = ending(frame, !walk.isEmpty, jump);
    outerRecords?.forEach((outer, position) => {
      const key = keys[position] ?? "";
      // An item keeps the properties of its latest loop, until an outer loop of that item takes its next pass.
      if (outer && key !== itemKey) scope.setLoop(key, outer);
    });
    return endingJump;
  };
  const run = rules.restoresVariables ? restoringVariables(node, loop) : loop;
  return (frame) => run(frame, walkOf(source(frame), rules, frame.php));
}
