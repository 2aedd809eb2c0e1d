import type { Expression, Template } from "../ast/index.ts";
import { missingTemplate } from "../diagnostics/catalogue/render.ts";
import { printable } from "../diagnostics/code-frame.ts";
import { withDefaults } from "../diagnostics/limits.ts";
import { fail } from "../diagnostics/template-error.ts";
import { bootstrappedProfile } from "../support/php5/profile.ts";
import type { Bytes } from "../php/bytes.ts";
import type { Value } from "../php/value.ts";
import { Compiler } from "./compile/compiler.ts";
import { SiteEnvironment, type SiteParts } from "./environment.ts";
import { rethrowAt } from "./errors.ts";
import { Library } from "./library.ts";
import type { RenderHooks, RenderResult, SiteOptions } from "./options.ts";
import type { Files, Sample } from "./sample.ts";
import { type ReadFile, Sources } from "./sources.ts";
import { Frame } from "./state/frame.ts";
import { Run, type RunSettings } from "./state/run.ts";
import { secondsOf } from "./values.ts";

export type { RenderResult } from "./options.ts";

/** A set of templates with its engine's settings. Each file is parsed and compiled once, when it is first needed. */
export class Site {
  readonly options: SiteOptions;
  readonly #files: Files | ReadFile;
  readonly #parts: SiteParts;
  readonly #settings: RunSettings;
  readonly #environments: (SiteEnvironment | undefined)[] = [];

  constructor(files: Files | ReadFile, options: SiteOptions) {
    const profile = bootstrappedProfile(options.dialect, options.convertedFrom);
    const limits = withDefaults(options.limits);
    this.options = options;
    this.#files = files;
    this.#parts = {
      options,
      profile,
      limits,
      library: new Library(options, profile),
      sources: new Sources(files, options),
    };
    this.#settings = {
      version: profile.php,
      limits,
      fromServer: profile.semantics.variables.fromServer ?? [],
      now: options.now === undefined ? undefined : secondsOf(options.now),
    };
  }

  has(name: string): boolean {
    return this.#parts.sources.has(name);
  }

  /** The names of all files, config files too. Those behind a function cannot be listed. */
  names(): readonly string[] {
    const listed = typeof this.#files === "function" ? {} : this.#files;
    return Object.keys({ ...listed, ...this.options.templates });
  }

  /** Throws a `TemplateError` if the file is missing or broken. */
  template(name: string): Template {
    return this.#parts.sources.template(name) ?? fail(missingTemplate, { name, source: "" }, printable(name));
  }

  /** Throws a `TemplateError` where the real engine would fail, and past a limit. */
  render(name: string, sample: Sample = {}, hooks?: RenderHooks): RenderResult {
    const template = this.template(name);
    const opaque = hooks?.opaque ?? this.options.unknownPlugins === "opaque";
    const environment = this.#environment(opaque, hooks?.onValue !== undefined);
    const run = new Run(this.#settings, template, sample, hooks);
    try {
      environment.program(template)(new Frame(run, environment, name));
      return { output: run.output, warnings: run.warnings };
    } catch (error) {
      return rethrowAt(run.at, error, environment.limits);
    } finally {
      run.finish();
    }
  }

  /** Compiles one expression, with opaque plugins and no implicit filters, to be tried on many sets of variables. */
  evaluator(expression: Expression, steps?: number): (variables: ReadonlyMap<Bytes, Value>) => Value {
    const environment = this.#environment(true, false);
    const { dialect } = this.options;
    const template: Template = {
      type: "Template",
      name: "",
      dialect,
      options: {},
      source: "",
      body: [],
      diagnostics: [],
    };
    const evaluate = new Compiler(environment, { template }).expression(expression);
    return (variables) => {
      const run = new Run(this.#settings, template, {}, { steps });
      for (const [name, value] of variables) run.variables.set(name, value);
      try {
        return evaluate(new Frame(run, environment, ""));
      } catch (error) {
        return rethrowAt(run.at, error, environment.limits);
      } finally {
        run.finish();
      }
    };
  }

  #environment(opaque: boolean, tracesValues: boolean): SiteEnvironment {
    const slot = Number(opaque) * 2 + Number(tracesValues);
    return (this.#environments[slot] ??= new SiteEnvironment(this.#parts, opaque, tracesValues));
  }
}
