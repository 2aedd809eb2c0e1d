import type { DialectName } from "../../ast/index.ts";

interface KnownEngine {
  /** Its class in runtime/bridge/engines.php, without the prefix. */
  readonly adapter: string;
  /** Where its main file may be in the folder that the user gives. */
  readonly files: readonly [string, ...string[]];
  /** How to get it. */
  readonly source: string;
}

export const KNOWN_ENGINES: Readonly<Record<DialectName, KnownEngine>> = {
  templatelite: {
    adapter: "TemplateLite",
    files: ["class.template.php", "src/class.template.php", "libs/class.template.php"],
    source: "Use the copy that the site runs.",
  },
  smarty2: {
    adapter: "Smarty2",
    files: ["Smarty.class.php", "libs/Smarty.class.php"],
    source: "`composer require smarty/smarty:^2.6` puts it in vendor/smarty/smarty.",
  },
  smarty: {
    adapter: "Smarty",
    files: ["Smarty.class.php", "libs/Smarty.class.php"],
    source: "`composer require smarty/smarty` puts it in vendor/smarty/smarty.",
  },
  fenom: {
    adapter: "Fenom",
    files: ["src/Fenom.php", "Fenom.php"],
    source: "`composer require fenom/fenom` puts it in vendor/fenom/fenom.",
  },
};
