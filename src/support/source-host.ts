import type { PluginHost } from "../dialects/plugin.ts";
import type { Bytes } from "../php/bytes.ts";
import { toBytes } from "../php/convert.ts";
import type { PhpRuntime } from "../php/runtime.ts";
import type { PhpArray, PhpVersion, Value } from "../php/value.ts";

const ignore = (): void => undefined;

/** The render as a plugin of the old engine sees it. The library's modifiers raise no warnings. */
export class SourceHost implements PluginHost {
  readonly php: PhpRuntime;
  readonly repaired: boolean;
  readonly ignoresMissingConfig: boolean;
  readonly #host: PluginHost;

  constructor(host: PluginHost, version: PhpVersion, warn: PhpRuntime["warn"] = ignore) {
    const { limits, now, spend } = host.php;
    this.php = { version, limits, now, warn, echo: undefined, spend };
    this.repaired = host.repaired;
    this.ignoresMissingConfig = host.ignoresMissingConfig;
    this.#host = host;
  }

  get config(): PhpArray {
    return this.#host.config;
  }

  echo(bytes: Bytes): void {
    this.#host.echo(bytes);
  }

  variable(name: Bytes): Value {
    return this.#host.variable(name);
  }

  assign(name: Bytes, value: Value): void {
    this.#host.assign(name, value);
  }

  state<State>(create: () => State): State {
    return this.#host.state(create);
  }

  readConfig(name: Bytes): Bytes | undefined {
    return this.#host.readConfig(name);
  }

  updateConfig(...change: Parameters<PluginHost["updateConfig"]>): void {
    this.#host.updateConfig(...change);
  }

  evaluate(source: Bytes): Bytes {
    return this.#host.evaluate(source);
  }

  applyModifier(name: Bytes, args: readonly Value[]): Value {
    return this.#host.applyModifier(name, args);
  }
}

class CollectingHost extends SourceHost {
  printed: Bytes | undefined;

  override echo(bytes: Bytes): void {
    this.printed = (this.printed ?? "") + bytes;
  }
}

/** Runs a tag of the old engine. What that prints directly, the library's returns. */
export function runAsSource(host: PluginHost, version: PhpVersion, run: (host: PluginHost) => Value): Value {
  const old = new CollectingHost(host, version, (message) => host.php.warn(message));
  const result = run(old);
  return old.printed === undefined ? result : old.printed + toBytes(result, old.php);
}
