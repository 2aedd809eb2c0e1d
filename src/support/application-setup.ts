/** The PHP that lets an application's own code run on the new engine: part of the bootstrap, and the drop-in class. */
import type { DialectName, EngineOptions } from "../ast/index.ts";
import { PROFILES } from "../dialects/index.ts";
import { APPLICATION_TAGS, type ApplicationTag } from "./application-tags.ts";
import type { PluginKind } from "./offered.ts";
import { BLOCK_FOLDER } from "./php/block-file.ts";
import { phpPath, phpString } from "./php-literal.ts";

export interface ApplicationSetup {
  /** The tags that some converted template has. */
  readonly tags?: ReadonlySet<ApplicationTag>;
  /** By kind and old name, what the converted templates call a plugin. */
  readonly renamed?: ReadonlyMap<PluginKind, ReadonlyMap<string, string>>;
  /** Each old template folder and its new one, from the first new one. */
  readonly movedRoots?: readonly (readonly [from: string, to: string])[];
}

interface Direction {
  readonly from: DialectName;
  readonly to: DialectName;
  /** The source engine's. */
  readonly options?: EngineOptions;
  readonly application?: ApplicationSetup;
}

/** The library's class for the old engine's object, and the old class's name. Fenom has no plugin files to keep. */
const OLD_ENGINES: Partial<Record<DialectName, readonly [standIn: string, className: string]>> = {
  templatelite: ["TemplateLite", "Template_Lite"],
  smarty2: ["Smarty2Engine", "Smarty"],
  smarty: ["Smarty3Engine", "Smarty"],
};

/** How the library's classes for a target start. */
const TARGETS: Partial<Record<DialectName, string>> = {
  fenom: "TplMigrate\\Fenom\\Fenom",
  smarty: "TplMigrate\\Smarty\\Smarty",
};

/** Whether the support library of this direction runs the application's plugins and PHP blocks. */
export function runsApplicationCode(from: DialectName, to: DialectName): boolean {
  return from !== to && from in OLD_ENGINES && to in TARGETS;
}

/** It has the old class's name, unless that is the new engine's. */
export function dropInClass(from: DialectName, to: DialectName): string | undefined {
  const className = runsApplicationCode(from, to) ? OLD_ENGINES[from]?.[1] : undefined;
  return className === "Smarty" && to === "smarty" ? "LegacySmarty" : className;
}

const arrow = (pair: readonly [string, string]): string => pair.map(phpString).join(" => ");

/** The plugins that a bootstrap has renamed: the old names, and the new. */
export function renamedIn(bootstrap: string): Record<string, string> {
  const list = /^( *)renamed: \[\r?$[^]*?^\1\],/m.exec(bootstrap)?.[0] ?? "";
  return Object.fromEntries(
    Array.from(list.matchAll(/'(\w+)' => '(\w+)'/g), ([, old = "", now = ""]) => [old, now]),
  );
}

function snippetRules({ from, options = {} }: Direction): string {
  const escapes = options.autoEscape && PROFILES[from].semantics.autoEscape ? ["autoEscape: true"] : [];
  const settings = [...[from, ...(options.delimiters ?? [])].map(phpString), ...escapes];
  return `new TplMigrate\\Snippet\\SnippetRules(${settings.join(", ")})`;
}

function tagSetup(tag: ApplicationTag, direction: Direction): string[] {
  const add = (plugin: string): string =>
    `$application->host->addFunction('${APPLICATION_TAGS[tag]}', (new TplMigrate\\${plugin})(...));`;
  switch (tag) {
    case "insert":
      return [add("Application\\Insert($application)")];
    case "includePhp":
      return [add("Application\\IncludePhp($application)")];
    case "eval":
      return [`$rules = ${snippetRules(direction)};`, add("Snippet\\Snippets($application, $rules)")];
    case "php": {
      const extracts = direction.from === "templatelite" && direction.options?.phpExtractVars;
      const folder = `__DIR__ . '/${BLOCK_FOLDER.slice(0, -1)}'`;
      return [
        `$blocks = new TplMigrate\\Application\\PhpBlocks($application, ${folder}${extracts ? ", extractsVariables: true" : ""});`,
        `${TARGETS[direction.to]}PhpTag::install($engine, $blocks);`,
      ];
    }
  }
}

/** Lines for the bootstrap, once `$engine` has `$support`. */
export function applicationLines(direction: Direction): string[] {
  const { from, to, options, application: { tags, renamed = [] } = {} } = direction;
  const folders = [options?.plugins ?? []].flat().map(phpPath);
  // Smarty runs its own plugins.
  if (from === to)
    return to === "smarty" ? folders.map((folder) => `$engine->addPluginsDir(${folder});`) : [];
  if (!runsApplicationCode(from, to)) return [];
  const renames = [...renamed].flatMap(([kind, names]) => [
    `        '${kind}' => [`,
    ...Array.from(names, (pair) => `            ${arrow(pair)},`),
    "        ],",
  ]);
  const used = (Object.keys(APPLICATION_TAGS) as ApplicationTag[]).filter((tag) => tags?.has(tag));
  return [
    "",
    "$application = new TplMigrate\\Application\\Application(",
    "    $support,",
    `    new ${TARGETS[to]}Host($engine, $support),`,
    `    TplMigrate\\Engine\\${OLD_ENGINES[from]?.[0]}::class,`,
    ...(renames.length > 0 ? ["    renamed: [", ...renames, "    ],"] : []),
    ");",
    ...folders.map((folder) => `$application->plugins->addFolder(${folder});`),
    ...used.flatMap((tag) => tagSetup(tag, direction)),
  ];
}

/** The drop-in class, by its path within the support folder. */
export function dropInFile({ from, to, application }: Direction): Record<string, string> {
  const className = dropInClass(from, to);
  if (className === undefined) return {};
  const moved = (application?.movedRoots ?? []).filter(([old, now]) => old !== now);
  const content = `<?php

/*
 * Written by tpl-migrate. Require this file in place of ${PROFILES[from].title}: the application goes on calling
 * assign() and display(), and ${PROFILES[to].title} renders the converted templates.
 */

declare(strict_types=1);

use TplMigrate\\Engine\\Connection;
use TplMigrate\\Engine\\Folders;

require_once __DIR__ . '/autoload.php';

class ${className} extends TplMigrate\\Engine\\${OLD_ENGINES[from]?.[0]}
{
    protected function connectToNewEngine(): Connection
    {
        $folders = new Folders(dirname(__DIR__)${moved.length > 0 ? `, moved: [${moved.map(arrow).join(", ")}]` : ""});
        return new Connection(new ${TARGETS[to]}Driver(), $folders);
    }
}
`;
  return { [`${className}.php`]: content };
}
