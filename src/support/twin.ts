import type { DialectName } from "../ast/index.ts";
import { PROFILES } from "../dialects/index.ts";
import type { BlockPlugin, Builtins, FunctionPlugin, ModifierPlugin } from "../dialects/plugin.ts";
import { memoize } from "../memoize.ts";
import { callPhp } from "../php/functions/index.ts";
import { supportNames } from "./names.ts";
import type { SupportKind } from "./offered.ts";
import { operatorModifiers } from "./operators.ts";
import { goesToPhp5 } from "./php5/names.ts";
import { givingArrays, PHP5_OPERATORS, php5Helpers, php5Tags } from "./php5/twin.ts";
import { runAsSource, SourceHost } from "./source-host.ts";

/** What the PHP support library does, for the renderer: the source's own plugins on the source's PHP. */
export const supportBuiltins = memoize(createTwin);

function createTwin(from: DialectName, to: DialectName): Builtins {
  const source = PROFILES[from];
  const { modifiers, functions, blocks } = source.builtins;
  const offered = <Plugin>(
    kind: SupportKind,
    find: (name: string) => Plugin | undefined,
  ): [string, Plugin][] =>
    [...supportNames(kind, from, to)].map(([name, converted]) => {
      const plugin = find(name);
      if (plugin === undefined) throw new Error(`${source.title} has no ${kind} ${name}.`);
      return [converted, plugin];
    });

  const isOnPhp5 = goesToPhp5(from, to);
  const allModifiers = [
    // The library's `implode` takes its arguments in either order, as Smarty 5's `join` does.
    ...offered("modifier", (name) => modifiers.get(name === "implode" ? "join" : name)),
    ...offered<ModifierPlugin>("call", (name) => (args, host) => callPhp(name, args, host.php)),
    ...(isOnPhp5 ? php5Helpers(source) : operatorModifiers(source)),
  ];
  return {
    modifiers: new Map([
      ...allModifiers.map(([name, plugin]): [string, ModifierPlugin] => {
        const run = isOnPhp5 && name === "legacy_range" ? givingArrays(plugin) : plugin;
        return [name, (args, host) => run(args, new SourceHost(host, source.php))];
      }),
      ...(isOnPhp5 ? PHP5_OPERATORS : []),
    ]),
    functions: new Map(
      [...offered("function", (name) => functions.get(name)), ...(isOnPhp5 ? php5Tags(source) : [])].map(
        ([name, plugin]): [string, FunctionPlugin] => [
          name,
          (attributes, host) => runAsSource(host, source.php, (old) => plugin(attributes, old)),
        ],
      ),
    ),
    blocks: new Map(
      offered("block", (name) => blocks.get(name)).map(([name, plugin]): [string, BlockPlugin] => [
        name,
        (attributes, content, host) =>
          runAsSource(host, source.php, (old) => plugin(attributes, content, old)),
      ]),
    ),
  };
}
