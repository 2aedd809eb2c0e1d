import { DIALECT_NAMES, type DialectName } from "../../ast/index.ts";
import type { Files } from "../../render/sample.ts";
import type { Site } from "../../render/site.ts";
import { examine } from "../examine.ts";
import type { CheckFileOptions } from "../options.ts";
import type { FileReport } from "../result.ts";
import { isTemplateName } from "../site-files.ts";
import type { Version } from "../version.ts";
import type { Engine, RenderOnEngine } from "./engine.ts";
import { type EngineSettings, openEngine } from "./open.ts";
import { standInsFor } from "./stand-ins.ts";

interface EnginesOptions extends EngineSettings {
  /** The folder of the engine for each dialect. */
  readonly engines: Readonly<Partial<Record<DialectName, string>>>;
}

/** One version of a site. It is copied for its engine once, so pass the same object for each of its files. */
export interface EngineSide {
  readonly site: Site;
  /** All that its engine needs: templates, config files, plugins and the support folder. */
  readonly files: Files;
}

/** The user's own engines, running. */
export class Engines {
  readonly #engines: ReadonlyMap<DialectName, Engine>;
  readonly #loaded = new WeakMap<Site, RenderOnEngine>();

  constructor(engines: ReadonlyMap<DialectName, Engine>) {
    this.#engines = engines;
  }

  has(dialect: DialectName): boolean {
    return this.#engines.has(dialect);
  }

  /** `undefined` if the version's dialect has no engine. */
  rendererFor(version: Version, files: Files): RenderOnEngine | undefined {
    const { site } = version;
    const names = (): string[] => Object.keys(files).filter(isTemplateName);
    const renderer =
      this.#loaded.get(site) ??
      this.#engines
        .get(site.options.dialect)
        ?.load(files, site.options, (defined) => standInsFor(version, names(), defined));
    if (renderer) this.#loaded.set(site, renderer);
    return renderer;
  }

  async close(): Promise<void> {
    await Promise.all([...this.#engines.values()].map((engine) => engine.close()));
  }
}

/** Starts each engine and tries it out. Throws a `TemplateError` that says what to install if one does not run. */
export async function openEngines(options: EnginesOptions): Promise<Engines> {
  const opened = new Map<DialectName, Engine>();
  const engines = new Engines(opened);
  try {
    for (const dialect of DIALECT_NAMES) {
      const folder = options.engines[dialect];
      if (folder !== undefined) opened.set(dialect, await openEngine(dialect, folder, options));
    }
  } catch (error) {
    await engines.close();
    throw error;
  }
  return engines;
}

/** As `checkFile`, on the real engines. A side whose dialect has none is left to the built-in renderer. */
export async function checkFileOnEngines(
  name: string,
  before: EngineSide,
  after: EngineSide,
  engines: Engines,
  options: CheckFileOptions = {},
): Promise<FileReport> {
  const real = [before, after].filter(({ site }) => engines.has(site.options.dialect));
  const examination = examine(
    name,
    before.site,
    after.site,
    options,
    real.length > 0 ? "engines" : "built-in",
  );
  for (let step = examination.next(); ;) {
    if (step.done) return step.value;
    const { version, sample, builtIn } = step.value;
    const render = engines.rendererFor(version, (version.site === before.site ? before : after).files);
    step = examination.next(
      render ? await render(name, version.dataFor(sample)) : (builtIn ?? version.render(sample)),
    );
  }
}
