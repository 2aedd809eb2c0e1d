import type { PluginHost } from "../dialects/plugin.ts";
import type { Bytes } from "../php/bytes.ts";
import { toBytes } from "../php/convert.ts";
import type { PhpRuntime } from "../php/runtime.ts";
import type { PhpVersion, Value } from "../php/value.ts";

const ignore = (): void => undefined;

/** The render as a modifier of the old engine sees it. The library's modifiers raise no warnings. */
export function sourceHost(
  host: PluginHost,
  version: PhpVersion,
  warn: PhpRuntime["warn"] = ignore,
  echo: PluginHost["echo"] = (bytes) => host.echo(bytes),
): PluginHost {
  const { php } = host;
  return {
    php: {
      version,
      warn,
      limits: php.limits,
      now: php.now,
      spend: (limit, amount) => php.spend(limit, amount),
    },
    repaired: host.repaired,
    ignoresMissingConfig: host.ignoresMissingConfig,
    get config() {
      return host.config;
    },
    echo,
    variable: (name) => host.variable(name),
    assign: (name, value) => host.assign(name, value),
    state: (create) => host.state(create),
    readConfig: (name) => host.readConfig(name),
    updateConfig: (scope, update) => host.updateConfig(scope, update),
    evaluate: (source) => host.evaluate(source),
    applyModifier: (name, args) => host.applyModifier(name, args),
  };
}

/** Runs a tag of the old engine. What that prints directly, the library's returns. */
export function runAsSource(host: PluginHost, version: PhpVersion, run: (host: PluginHost) => Value): Value {
  const printed: Bytes[] = [];
  const warn = (message: string): void => host.php.warn(message);
  const old = sourceHost(host, version, warn, (bytes) => void printed.push(bytes));
  const result = run(old);
  return printed.length === 0 ? result : printed.join("") + toBytes(result, old.php);
}
