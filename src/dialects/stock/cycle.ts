import type { Bytes } from "../../php/bytes.ts";
import { toBool, toBytes } from "../../php/convert.ts";
import { PhpArray, type Value } from "../../php/value.ts";
import type { FunctionPlugin } from "../plugin.ts";
import { assignTo, type Conventions } from "./conventions.ts";
import { call } from "./php-calls.ts";

interface Cycle {
  values: Value;
  delimiter: Value;
  index: number;
}

interface CycleRules {
  readonly remembersDelimiter: boolean;
  /** Whether `values=null` replaces the values, or counts as not given. */
  readonly takesNullValues: boolean;
}

const createCycles = (): Map<Bytes, Cycle> => new Map();

export function cycle({ complain, same }: Conventions, rules: CycleRules): FunctionPlugin {
  return (attributes, host) => {
    const { php } = host;
    const cycles = host.state(createCycles);
    const givenName = attributes.get("name") ?? null;
    const name = toBool(givenName) ? toBytes(givenName, php) : "default";
    const state = cycles.get(name) ?? { values: null, delimiter: ",", index: 0 };
    cycles.set(name, state);

    const values = attributes.get("values");
    if (values !== undefined && (values !== null || rules.takesNullValues)) {
      if (state.values !== null && !same(state.values, values, php)) state.index = 0;
      state.values = values;
    } else if (state.values === null) {
      return complain("cycle: missing 'values' parameter", php);
    }
    state.delimiter = attributes.get("delimiter") ?? (rules.remembersDelimiter ? state.delimiter : ",");
    if (toBool(attributes.get("reset") ?? false)) state.index = 0;

    const pieces =
      state.values instanceof PhpArray ? state.values : call(php, "explode", state.delimiter, state.values);
    const list = pieces instanceof PhpArray ? pieces : new PhpArray();
    const current = list.get(state.index) ?? null;
    if (toBool(attributes.get("advance") ?? true))
      state.index = state.index + 1 < list.size ? state.index + 1 : 0;

    const target = attributes.get("assign") ?? null;
    if (target === null) return toBool(attributes.get("print") ?? true) ? current : null;
    assignTo(target, current, host);
    return null;
  };
}
