import { Application } from "../../codemods/application/application.ts";
import type { Rewrite } from "../../codemods/refactorings/refactoring.ts";
import { withinBulk } from "../analysis/bulk.ts";
import { SiteFacts } from "../analysis/site-facts.ts";
import type { Template } from "../ast/index.ts";
import type { FileReport } from "../check/result.ts";
import { codemodRefused, meaningChanged } from "../diagnostics/catalogue/codemod.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { TemplateError } from "../diagnostics/template-error.ts";
import { PROFILES } from "../dialects/index.ts";
import { parse } from "../parse/index.ts";
import { decode } from "../php/bytes.ts";
import type { SiteOptions } from "../render/options.ts";
import type { Files, ScopedSample } from "../render/sample.ts";
import { Site } from "../render/site.ts";
import { attempt } from "./attempt.ts";
import { FileConversion, type Migration } from "./conversion.ts";
import { constantsOf, observeSamples } from "./observe.ts";
import { reportOf } from "./status.ts";

interface RefactorOptions {
  readonly site: SiteOptions;
  /** All templates of the site, and those of them that are to be rewritten. */
  readonly templates: readonly string[];
  readonly chosen: readonly string[];
  readonly samples: readonly ScopedSample[];
  readonly ignore?: readonly string[] | undefined;
}

export interface Refactored {
  /** The new source of each template that has one. */
  readonly changed: ReadonlyMap<string, string>;
  /** One for each chosen template, and for each other in which a changed one runs. Nothing is compared yet. */
  readonly reports: readonly FileReport[];
  /** The templates whose output the change could reach. */
  readonly affected: ReadonlySet<string>;
  /** Failed templates without which the change must not be made, since it is one for the whole site. */
  readonly obstacles: readonly string[];
}

function warningsOf({ diagnostics }: Template): Diagnostic[] {
  return diagnostics.filter(({ severity }) => severity !== "note");
}

/** Those of `some` that `others` has no match for. A renaming changes messages, so the code is enough of a match. */
function unmatched(some: readonly Diagnostic[], others: readonly Diagnostic[]): Diagnostic[] {
  let left = [...some];
  let spare = [...others];
  for (const keyOf of [
    (each: Diagnostic) => `${each.line} ${each.message}`,
    (each: Diagnostic) => each.code,
  ]) {
    const pool = new Map<string, Diagnostic[]>();
    for (const other of spare)
      if (pool.get(keyOf(other))?.push(other) === undefined) pool.set(keyOf(other), [other]);
    left = left.filter((each) => pool.get(keyOf(each))?.pop() === undefined);
    spare = [...pool.values()].flat();
  }
  return left;
}

/**
 * The built-in renderer reads a form as it was meant even where the real engine does not. So it cannot see that
 * a rewrite has removed or brought in such a form, but the parser's warnings can.
 */
function changedDefects(before: Template, after: Template): Diagnostic[] {
  const { name, source } = before;
  const [old, current] = [warningsOf(before), warningsOf(after)];
  return [
    ...unmatched(old, current).map(({ range, message }) =>
      meaningChanged.at({ name, source, range }, `This no longer holds: ${message}`),
    ),
    ...unmatched(current, old).map(({ line, message }) =>
      meaningChanged.at({ name, source: "" }, `On line ${line} of the new version: ${message}`),
    ),
  ];
}

/** What a codemod wrote has to be a template. The parser's own error would point into text that is never saved. */
function readBack(
  text: string,
  { name, dialect, options }: Template,
  { siteChange }: Rewrite,
): Template | Diagnostic {
  try {
    return parse(text, { ...options, ...siteChange?.options, dialect, name });
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    return codemodRefused.at(
      { name, source: "" },
      `The result would be broken on its line ${error.line}: ${error.diagnostic.message}`,
    );
  }
}

/** Rewrites templates within their dialect. A template that fails is left as it is, and the others go on. */
export function refactor(files: Files, rewrite: Rewrite, options: RefactorOptions): Refactored {
  const { templates: names, chosen, samples, ignore } = options;
  const profile = PROFILES[options.site.dialect];
  const site = new Site(files, options.site);
  const reports = new Map<string, FileReport>();
  const parsed = names.flatMap((name) => attempt(name, reports, () => withinBulk(site.template(name))));
  const facts = new SiteFacts(parsed, names, profile.semantics.include.relativePaths);
  const migration: Migration = {
    source: profile,
    target: profile,
    site: facts,
    application: new Application(files, { ...options.site, from: profile.name, to: profile.name }),
    observed: observeSamples(site, names, samples),
    sampleConstants: constantsOf(samples),
    hasSupport: false,
    sharedVariables: new Map(),
  };

  const changed = new Map<string, string>();
  const rewriteOne = (template: Template): void => {
    const { name, source } = template;
    const conversion = new FileConversion(template, migration);
    const text = rewrite.apply(conversion);
    const result = text === source ? template : readBack(text, template, rewrite);
    const findings = "code" in result ? [result] : changedDefects(template, result);
    const report = reportOf(name, [...conversion.diagnostics, ...findings], source, ignore);
    reports.set(name, report);
    if (text !== source && report.status !== "failed") changed.set(name, text);
  };
  for (const template of chosen.flatMap((name) => facts.templates.get(name) ?? []))
    attempt(template.name, reports, () => rewriteOne(template));

  const reachesChange = (name: string): boolean => {
    const below = facts.below(name);
    return below === facts.all ? changed.size > 0 : [...below].some((file) => changed.has(file));
  };
  const affected = new Set([...facts.templates.keys()].filter(reachesChange));
  const isObstacle = (name: string): boolean =>
    reports.get(name)?.status === "failed" &&
    rewrite.siteChange !== undefined &&
    (facts.templates.has(name) || rewrite.siteChange.concerns(decode(files[name] ?? "")));
  return {
    changed,
    reports: [...new Set([...chosen, ...affected])].map(
      (file) => reports.get(file) ?? reportOf(file, [], ""),
    ),
    affected,
    obstacles: chosen.filter(isObstacle),
  };
}
