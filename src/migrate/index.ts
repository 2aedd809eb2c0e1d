import { Application } from "../../codemods/application/application.ts";
import { withinBulk } from "../analysis/bulk.ts";
import { makeFiltersExplicit } from "../analysis/explicit-filters.ts";
import { SiteFacts } from "../analysis/site-facts.ts";
import type { Template } from "../ast/index.ts";
import type { FileReport } from "../check/result.ts";
import { isTemplateName } from "../check/site-files.ts";
import { PROFILES } from "../dialects/index.ts";
import { parse } from "../parse/index.ts";
import { encode } from "../php/bytes.ts";
import type { Files } from "../render/sample.ts";
import { SUPPORT_FOLDER, supportFiles } from "../support/files.ts";
import { BLOCK_FOLDER } from "../support/php/block-file.ts";
import { attempt } from "./attempt.ts";
import { FileConversion, type Migration } from "./conversion.ts";
import { convertTemplate } from "./convert-template.ts";
import { constantsOf, observeSamples } from "./observe.ts";
import { functionsCalled, pluginUses } from "./plugin-uses.ts";
import { reportOf } from "./status.ts";
import type { MigrateOptions, MigrateResult } from "./types.ts";
import { createVerifier, sourceSite } from "./verify.ts";

/**
 * Converts a site's templates to another dialect. `files` may also hold its config files and plugins.
 * A template that cannot be read is returned as it was, with the status `failed`.
 */
export function migrate(files: Files, options: MigrateOptions): MigrateResult {
  const { from, to, samples = [] } = options;
  const names = options.templates ?? Object.keys(files).filter(isTemplateName);
  const reports = new Map<string, FileReport>();
  const parsed = names.flatMap((name) =>
    attempt(name, reports, () => withinBulk(parse(files[name] ?? "", { ...options, dialect: from, name }))),
  );
  const before = sourceSite(
    files,
    options,
    Object.fromEntries(parsed.map((template) => [template.name, template])),
  );
  const templates = parsed.flatMap((template) =>
    attempt(template.name, reports, () => makeFiltersExplicit(template)),
  );
  const migration: Migration = {
    source: PROFILES[from],
    target: PROFILES[to],
    site: new SiteFacts(templates, names, PROFILES[from].semantics.include.relativePaths),
    application: new Application(files, options),
    observed: observeSamples(before, names, samples),
    sampleConstants: constantsOf(samples),
    hasSupport: options.support !== false,
    sharedVariables: new Map(),
  };

  const output = new Map(Object.entries(files));
  const phpFunctions = new Set<string>();
  const convert = (template: Template): void => {
    const { name } = template;
    options.onConvert?.(name);
    const conversion = new FileConversion(template, migration);
    const { tree, text } = convertTemplate(conversion);
    for (const called of functionsCalled(tree, migration)) phpFunctions.add(called);
    output.set(name, typeof files[name] === "string" ? text : encode(text));
    reports.set(
      name,
      reportOf(name, [...template.diagnostics, ...conversion.diagnostics], template.source, options.ignore),
    );
  };
  for (const template of templates) attempt(template.name, reports, () => convert(template));

  const { tags, renamed, blockFiles } = migration.application;
  const { configDirs, movedRoots } = options;
  const application = { tags, renamed, movedRoots };
  const plugins = pluginUses(templates, migration);
  const support = migration.hasSupport
    ? supportFiles({ from, to, options, configDirs, phpFunctions, application, plugins })
    : {};
  for (const [name, { path, text }] of blockFiles)
    output.set(SUPPORT_FOLDER + BLOCK_FOLDER + path, typeof files[name] === "string" ? text : encode(text));
  const converted = { ...Object.fromEntries(output), ...support };
  const verifier = options.verify === false ? undefined : createVerifier(files, converted, options, before);
  return {
    files: converted,
    reports: names
      .flatMap((name) => reports.get(name) ?? [])
      .map((report) => verifier?.verify(report) ?? report),
    plugins,
  };
}
