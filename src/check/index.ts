import type { DialectName, EngineOptions } from "../ast/index.ts";
import type { Files } from "../render/sample.ts";
import { Site } from "../render/site.ts";
import { examine } from "./examine.ts";
import type { CheckFileOptions } from "./options.ts";
import type { FileReport } from "./result.ts";
import { BOOTSTRAP, isTemplateName } from "./site-files.ts";

export type { CheckFileOptions };

/** The engine options are the old version's, and the new one's too if it has the same dialect. */
export interface CheckOptions extends EngineOptions, CheckFileOptions {
  readonly from: DialectName;
  /** The new version's dialect. By default it is `from`. */
  readonly to?: DialectName;
  /** Engine options of the new version alone. */
  readonly after?: EngineOptions;
  /** Which files are templates. By default, all but config files and PHP. */
  readonly templates?: readonly string[];
  /** Where `{config_load}` looks, from the template root. The root itself by default. */
  readonly configDirs?: readonly string[];
}

/** Finds out whether two versions of one file print the same, with what they include. */
export function checkFile(
  name: string,
  before: Site,
  after: Site,
  options: CheckFileOptions = {},
): FileReport {
  const examination = examine(name, before, after, options, "built-in");
  for (let step = examination.next(); ;) {
    if (step.done) return step.value;
    const { version, sample, builtIn } = step.value;
    step = examination.next(builtIn ?? version.render(sample));
  }
}

/** Finds out whether two sets of templates print the same. There is one report for each template of either set. */
export function check(oldFiles: Files, newFiles: Files, options: CheckOptions): FileReport[] {
  const { from, to = from, templates, ...settings } = options;
  const { configDirs, limits, plugins, blockTags } = settings;
  const isConverted = Object.hasOwn(newFiles, BOOTSTRAP) && !Object.hasOwn(oldFiles, BOOTSTRAP);
  const shared = to === from ? settings : { configDirs, limits, plugins, blockTags };
  const before = new Site(oldFiles, { ...settings, dialect: from });
  const after = new Site(newFiles, {
    ...shared,
    ...(isConverted && { convertedFrom: from }),
    ...options.after,
    dialect: to,
  });
  const names =
    templates ??
    [...new Set([...Object.keys(oldFiles), ...Object.keys(newFiles)])].filter(isTemplateName).sort();
  return names.map((name) => checkFile(name, before, after, options));
}
