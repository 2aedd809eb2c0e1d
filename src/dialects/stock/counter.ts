import type { Bytes } from "../../php/bytes.ts";
import { toBool, toBytes, toInt } from "../../php/convert.ts";
import { binary } from "../../php/operators.ts";
import type { PhpRuntime } from "../../php/runtime.ts";
import type { PhpArray, Value } from "../../php/value.ts";
import type { FunctionPlugin, PluginHost } from "../plugin.ts";
import { assignTo, type Conventions } from "./conventions.ts";

interface Counter {
  count: Value;
  skip: Value;
  direction: Value;
  /** The variable that gets the count. */
  target: Value;
}

const createCounters = (): Map<Bytes, Counter> => new Map();

export function counterNamed(name: Value, host: PluginHost): Counter {
  const counters = host.state(createCounters);
  const key = toBytes(name, host.php);
  const counter = counters.get(key) ?? { count: 1, skip: 1, direction: "up", target: null };
  counters.set(key, counter);
  return counter;
}

/** Gives the count, and moves it on. A `skip` or a `direction` holds for later calls too. */
export function takeCount(
  counter: Counter,
  attributes: PhpArray,
  same: Conventions["same"],
  php: PhpRuntime,
): Value {
  const { count } = counter;
  counter.skip = attributes.get("skip") ?? counter.skip;
  counter.direction = attributes.get("direction") ?? counter.direction;
  counter.count = binary(same(counter.direction, "down", php) ? "-" : "+", count, counter.skip, php);
  return count;
}

export function smartyCounter({ same }: Conventions): FunctionPlugin {
  return (attributes, host) => {
    const counter = counterNamed(attributes.get("name") ?? "default", host);
    const start = attributes.get("start") ?? null;
    if (start !== null) counter.count = toInt(start, host.php);
    const target = attributes.get("assign") ?? null;
    if (toBool(target)) counter.target = target;

    const count = takeCount(counter, attributes, same, host.php);
    assignTo(counter.target, count, host);
    return toBool(attributes.get("print") ?? counter.target === null) ? count : null;
  };
}
