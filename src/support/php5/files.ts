import { readFileSync } from "node:fs";
import { posix, win32 } from "node:path";
import type { DialectName } from "../../ast/index.ts";
import { PROFILES } from "../../dialects/index.ts";
import { PACKAGE_ROOT } from "../../package-root.ts";
import { phpString } from "../php-literal.ts";

/** `TplMigrate_Engine::VERSION` in the PHP, which refuses a bootstrap of another version. */
const VERSION = 1;

const CLASS_NAMES: Readonly<Record<DialectName, string>> = {
  templatelite: "TemplateLite",
  smarty2: "Smarty2",
  smarty: "Smarty",
  fenom: "Fenom",
};

/** What each source's class extends, outermost first. */
const BASE_CLASSES: Readonly<Record<DialectName, readonly string[]>> = {
  templatelite: ["ClassicSource"],
  smarty2: ["ClassicSource", "SmartyFamily"],
  smarty: ["ClassicSource", "SmartyFamily"],
  fenom: [],
};

/** One of the application's plugins that the templates use. */
export interface PluginFile {
  readonly kind: string;
  readonly name: string;
  readonly definedIn?: string;
  readonly renamedTo?: string;
}

/** What the functions in a plugin file start with. The two engines call them alike, but look for their own. */
const PLUGIN_PREFIXES: Partial<Record<DialectName, string>> = { templatelite: "tpl", smarty2: "smarty" };

/** Whether the bootstrap can load this file. PHP 8's code, and code for the old compiler, it cannot. */
export function loadsOnPhp5(from: DialectName, file: string): boolean {
  return from in PLUGIN_PREFIXES && /^(?:modifier|function|block)\./.test(posix.basename(file));
}

function pluginLines(from: DialectName, plugins: readonly PluginFile[]): string {
  const lines = plugins.map(({ kind, name, definedIn, renamedTo = name }) => {
    if (definedIn === undefined || !loadsOnPhp5(from, definedIn)) return "";
    const words = [kind, renamedTo, `${PLUGIN_PREFIXES[from]}_${kind}_${name}`].map(phpString);
    const file = win32.isAbsolute(definedIn)
      ? phpString(definedIn)
      : `dirname(__FILE__) . ${phpString(`/../${definedIn}`)}`;
    return `\n        $target->loadPlugin(${words.join(", ")}, ${file});`;
  });
  return lines.sort().join("");
}

/** The bootstrap and the classes that it needs, by their path within the support folder. */
export function php5Files(
  from: DialectName,
  to: DialectName,
  repaired: boolean,
  plugins: readonly PluginFile[] = [],
): [string, string][] {
  const [target, source] = [`On${CLASS_NAMES[to]}`, `From${CLASS_NAMES[from]}`];
  const plain = PROFILES[from].php === 8 ? ["Expressions", "HandBacks", "Php8"] : ["Expressions"];
  const classes = ["Engine", target, ...plain, ...BASE_CLASSES[from], source];
  const sourceArguments =
    from === "fenom" ? "" : from === "templatelite" ? `$target, ${repaired}` : "$target";
  const bootstrap = `<?php

/*
 * Written by tpl-migrate. It sets ${PROFILES[to].title} up for templates converted from ${PROFILES[from].title}:
 *
 *     call_user_func(require '.../tpl-migrate/bootstrap.php', $engine);
 */

${classes.map((name) => `require_once dirname(__FILE__) . '/php5/${name}.php';`).join("\n")}

if (!function_exists('tplmigrate_set_up')) {
    function tplmigrate_set_up($engine)
    {
        $target = new TplMigrate_${target}($engine, ${VERSION});
${plain.map((name) => `        $target->register(new TplMigrate_${name}());`).join("\n")}
        $target->register(new TplMigrate_${source}(${sourceArguments}));${pluginLines(from, plugins)}
    }
}

return 'tplmigrate_set_up';
`;
  const read = (path: string): [string, string] => [
    path,
    readFileSync(new URL(`runtime/${path}`, PACKAGE_ROOT), "utf8"),
  ];
  return [["bootstrap.php", bootstrap], ...classes.map((name) => read(`php5/${name}.php`))];
}
