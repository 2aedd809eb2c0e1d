import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { EngineOptions } from "../ast/index.ts";
import type { PluginUse } from "../migrate/types.ts";
import type { Application } from "../project/application.ts";
import { shownPath } from "../project/paths.ts";
import type { Project } from "../project/project.ts";
import type { Saved } from "../project/save.ts";
import { counted, listed, shellWord } from "../project/wording.ts";
import type { KnownSite } from "./site.ts";

/** Where the application keeps the plugins that no `--plugins` folder defined. */
export function pluginHints(plugins: readonly PluginUse[], application: Application | undefined): string[] {
  const wanted = new Set(
    plugins.filter(({ definedIn }) => !definedIn).map(({ kind, name }) => `${kind}.${name}.php`),
  );
  const folders = new Set(application?.phpFiles.filter((path) => wanted.has(basename(path))).map(dirname));
  const flags = [...folders].map((folder) => `--plugins ${shellWord(shownPath(folder))}`);
  return flags.length > 0 ? [`To load the application's plugins, add ${listed(flags, 2)}.`] : [];
}

/** A converted page stops at a config file that the bootstrap cannot find, so say where to point it. */
export function configHints({ project, application, configLoads }: KnownSite): string[] {
  const { missing, hasComputed } = configLoads;
  const [first] = missing;
  if (first === undefined) {
    return hasComputed && project.configDirs.length === 0
      ? ["Some config files are known only at run time. If they lie outside the root, add --config-dir DIR."]
      : [];
  }
  const folder = application?.folders.find((candidate) => existsSync(join(candidate, first)));
  const flag = `--config-dir ${folder === undefined ? "DIR" : shellWord(shownPath(folder))}`;
  return [`To load ${listed([...missing], 2)}, add ${flag}.`];
}

/** What the old engine's options did is written into the templates, and must not be done a second time. */
export function optionHints({ delimiters, autoEscape, defaultModifiers }: EngineOptions): string[] {
  const options = [
    delimiters && delimiters.join("") !== "{}" && "the delimiters",
    autoEscape && "auto-escaping",
    defaultModifiers?.length && "the default modifiers",
  ].filter((option) => typeof option === "string");
  return options.length > 0
    ? [`The new templates need the engine's defaults: take ${listed(options)} out of its set-up.`]
    : [];
}

export function savedNotes({ outputs, roots }: Project, { written, removed, kept }: Saved): string[] {
  const place = listed(outputs.map((folder) => `${shownPath(folder)}/`));
  const action = outputs[0] === roots[0] ? `Converted ${place} in place` : `Wrote ${place}`;
  return [
    written > 0
      ? `${action} (${counted(written, "file")} new or changed).`
      : `${place} ${outputs.length > 1 ? "are" : "is"} up to date.`,
    ...(removed > 0 ? [`Removed ${counted(removed, "file")} that an earlier run wrote.`] : []),
    ...(kept.length > 0 ? [`Kept as edited by hand: ${listed(kept.map(shownPath))}.`] : []),
  ];
}
