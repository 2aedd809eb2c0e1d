import type { Bytes } from "../php/bytes.ts";
import type { PhpRuntime } from "../php/runtime.ts";
import type { PhpArray, Value } from "../php/value.ts";

/** What a stock plugin may ask of the render that calls it. */
export interface PluginHost {
  readonly php: PhpRuntime;
  /** The site runs a repaired fork: see `EngineOptions`. */
  readonly repaired: boolean;
  /** The caller may not have the config files, so a missing one is passed over in silence. */
  readonly ignoresMissingConfig: boolean;
  /** Prints at once, ahead of the plugin's result and out of reach of the tag's modifiers. */
  echo(bytes: Bytes): void;
  variable(name: Bytes): Value;
  assign(name: Bytes, value: Value): void;
  /** State that lasts for one render, like a PHP `static`. The function that makes it is its key. */
  state<State>(create: () => State): State;
  /** A config file's content, or `undefined` if the roots have no such file. */
  readConfig(name: Bytes): Bytes | undefined;
  /** The config values that the running file sees. */
  readonly config: PhpArray;
  /** Changes the config values of the running file, and with a wider scope those of its callers. */
  updateConfig(scope: "local" | "parent" | "global", update: (values: PhpArray) => PhpArray): void;
  /** Renders template source on the running file's variables, for `{eval}`. */
  evaluate(source: Bytes): Bytes;
  /** Applies a modifier by the name that the running template knows it under. */
  applyModifier(name: Bytes, args: readonly Value[]): Value;
}

/** `args[0]` is the value before the bar. */
export type ModifierPlugin = (args: readonly Value[], host: PluginHost) => Value;

/** The result is printed. */
export type FunctionPlugin = (attributes: PhpArray, host: PluginHost) => Value;

export type BlockPlugin = (attributes: PhpArray, content: Bytes, host: PluginHost) => Value;

/** The plugins that come with an engine. */
export interface Builtins {
  readonly modifiers: ReadonlyMap<string, ModifierPlugin>;
  readonly functions: ReadonlyMap<string, FunctionPlugin>;
  readonly blocks: ReadonlyMap<string, BlockPlugin>;
}
