import type { DialectName } from "../../src/ast/index.ts";
import { PROFILES } from "../../src/dialects/index.ts";
import type { PluginHost } from "../../src/dialects/plugin.ts";
import { textToBytes } from "../../src/php/bytes.ts";
import { toBytes } from "../../src/php/convert.ts";
import { createRuntime, PhpError, UnsupportedError } from "../../src/php/runtime.ts";
import { PhpArray, PhpObject, type Value } from "../../src/php/value.ts";
import { supportBuiltins } from "../../src/support/twin.ts";
import { CONFIG_FILES } from "./arguments.ts";
import { type Call, convertedName } from "./calls.ts";
import type { Outcome } from "./outcomes.ts";

/** As `show` in outcomes.php. */
function show(value: Value): string {
  const entries =
    value instanceof PhpObject ? value.iterate?.() : value instanceof PhpArray ? value.entries : undefined;
  if (entries) return `[${Array.from(entries, ([key, item]) => `${show(key)}=${show(item)}`).join()}]`;
  if (typeof value === "string") return `"${value}"`;
  return value === null || typeof value === "boolean" ? String(value) : toBytes(value, createRuntime(8));
}

/** What without-engine.php gives, by the twin. */
export function runOnTwin(calls: readonly Call[], from: DialectName, to: DialectName): Outcome[] {
  const twin = supportBuiltins(from, to);
  const states = new Map<unknown, unknown>();
  let config = new PhpArray();
  return calls.map((call) => {
    let problem = "";
    const assigned = new PhpArray();
    const unused = (): never => {
      throw new Error("The library does not do this.");
    };
    const host: PluginHost = {
      php: createRuntime(PROFILES[to].php, { warn: (message) => (problem = message) }),
      repaired: true,
      ignoresMissingConfig: false,
      get config() {
        return config;
      },
      assign: (name, value) => assigned.set(name, value),
      state<State>(create: () => State) {
        if (!states.has(create)) states.set(create, create());
        return states.get(create) as State;
      },
      readConfig: (name) => textToBytes(CONFIG_FILES[name] ?? ""),
      updateConfig: (_scope, update) => void (config = update(config)),
      applyModifier: (name, args) => twin.modifiers.get(name)?.(args, host) ?? null,
      echo: unused,
      variable: unused,
      evaluate: unused,
    };
    const name = convertedName(call, from, to);
    try {
      const modifier =
        call.kind === "function" || call.kind === "block" ? undefined : twin.modifiers.get(name);
      if (modifier) return { result: show(modifier(call.values.values(), host)), problem };
      const printed =
        call.kind === "block"
          ? twin.blocks.get(name)?.(call.values, call.content ?? "", host)
          : twin.functions.get(name)?.(call.values, host);
      const loaded = call.name === "config_load" ? show(config) : "";
      return { result: toBytes(printed ?? null, host.php) + show(assigned) + loaded, problem };
    } catch (error) {
      if (error instanceof PhpError || error instanceof UnsupportedError)
        return { result: "", problem: error.message || "fails" };
      throw error;
    }
  });
}
