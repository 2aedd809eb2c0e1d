import { win32 } from "node:path";
import type { DialectName, EngineOptions } from "../ast/index.ts";
import { PROFILES } from "../dialects/index.ts";
import { memoize } from "../memoize.ts";
import { type ApplicationSetup, applicationLines, dropInFile } from "./application-setup.ts";
import { libraryFiles } from "./library.ts";
import { supportNames } from "./names.ts";
import { phpPath, phpString } from "./php-literal.ts";
import { php5Files, type PluginFile } from "./php5/files.ts";
import { goesToPhp5 } from "./php5/names.ts";

export const SUPPORT_FOLDER = "tpl-migrate/";

/** `Support::VERSION` in the PHP, which refuses a bootstrap of another version. */
const VERSION = 1;

const SOURCE_CLASSES: Readonly<Record<DialectName, string>> = {
  templatelite: "TemplateLiteSource",
  smarty2: "Smarty2Source",
  smarty: "SmartySource",
  fenom: "FenomSource",
};

const ADAPTERS: Partial<Record<DialectName, string>> = {
  fenom: "TplMigrate\\Fenom\\FenomAdapter",
  smarty: "TplMigrate\\Smarty\\SmartyAdapter",
};

/** Classes that the site's own code may name. */
const FOR_THE_SITE: Partial<Record<DialectName, readonly string[]>> = { fenom: ["SeveralRoots"] };

interface SupportOptions {
  readonly from: DialectName;
  readonly to: DialectName;
  /** The source engine's. */
  readonly options?: EngineOptions;
  /** From the folder of the converted templates. An absolute path is left for the site to set. */
  readonly configDirs?: readonly string[];
  /** The PHP functions that the converted templates call or use as modifiers. Smarty must be told of them. */
  readonly phpFunctions?: Iterable<string>;
  readonly application?: ApplicationSetup;
  /** An engine on PHP 5 is handed these one by one. */
  readonly plugins?: readonly PluginFile[];
}

/** The bootstrap and the classes that it needs, by their path from the root of the converted templates. */
export function supportFiles(options: SupportOptions): Record<string, string> {
  if (goesToPhp5(options.from, options.to)) {
    const files = php5Files(options.from, options.to, options.options?.repaired === true, options.plugins);
    return Object.fromEntries(files.map(([path, content]) => [SUPPORT_FOLDER + path, content]));
  }
  const adapter = ADAPTERS[options.to];
  if (adapter === undefined) return {};
  const own = Object.entries({ "bootstrap.php": bootstrap(adapter, options), ...dropInFile(options) });
  const library = libraryFiles([...own.map(([, content]) => content), ...(FOR_THE_SITE[options.to] ?? [])]);
  return Object.fromEntries([...own, ...library].map(([path, content]) => [SUPPORT_FOLDER + path, content]));
}

function bootstrap(adapter: string, options: SupportOptions): string {
  const { from, to } = options;
  const repaired = from === "templatelite" && options.options?.repaired === true ? "repaired: true" : "";
  const statements = [
    ...configDirs(options),
    ...phpFunctions(options),
    `${adapter}::install($engine, $support);`,
    ...applicationLines(options),
    "return $support;",
  ];
  return `<?php

/*
 * Written by tpl-migrate. It sets ${PROFILES[to].title} up for templates converted from ${PROFILES[from].title}:
 *
 *     (require '.../${SUPPORT_FOLDER}bootstrap.php')($${to});
 */

declare(strict_types=1);

require_once __DIR__ . '/autoload.php';

return static function (object $engine): TplMigrate\\Support {
    if ($support = ${adapter}::find($engine)) {
        return $support;
    }
    $support = new TplMigrate\\Support(
        version: ${VERSION},
        source: new TplMigrate\\Source\\${SOURCE_CLASSES[from]}(${repaired}),
        prefixed: [
${prefixedNames(from, to)}
        ],
    );
${statements.map((line) => line && `    ${line}`).join("\n")}
};
`;
}

const prefixedNames = memoize((from: DialectName, to: DialectName): string => {
  const lines = (["modifier", "function", "block"] as const).map((kind) => {
    const prefixed = [...supportNames(kind, from, to)].filter(([name, converted]) => name !== converted);
    return `            '${kind}' => [${prefixed.map(([name]) => phpString(name)).join(", ")}],`;
  });
  return lines.join("\n");
});

function configDirs({ configDirs: directories = ["."] }: SupportOptions): string[] {
  const paths = directories.filter((directory) => !win32.isAbsolute(directory)).map(phpPath);
  return [`$support->setConfigDirs(${paths.join(", ")});`];
}

function phpFunctions({ to, phpFunctions: functions = [] }: SupportOptions): string[] {
  const list = [...new Set(functions)].sort().map(phpString);
  return to === "smarty" && list.length > 0 ? [`$support->allowFunctions(${list.join(", ")});`] : [];
}
