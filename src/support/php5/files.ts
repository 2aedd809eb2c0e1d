import { readFileSync } from "node:fs";
import type { DialectName } from "../../ast/index.ts";
import { PROFILES } from "../../dialects/index.ts";
import { PACKAGE_ROOT } from "../../package-root.ts";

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

/** The bootstrap and the classes that it needs, by their path within the support folder. */
export function php5Files(from: DialectName, to: DialectName, repaired: boolean): [string, string][] {
  const [target, source] = [`On${CLASS_NAMES[to]}`, `From${CLASS_NAMES[from]}`];
  const plain = PROFILES[from].php === 8 ? ["Expressions", "Php8"] : ["Expressions"];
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
        $target->register(new TplMigrate_${source}(${sourceArguments}));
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
