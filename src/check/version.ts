import type { Library } from "../analysis/shapes/survey.ts";
import type { Template } from "../ast/index.ts";
import { unsupportedPhp } from "../diagnostics/catalogue/render.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { limitExceeded, withDefaults } from "../diagnostics/limits.ts";
import type { Place, Range } from "../diagnostics/position.ts";
import { TemplateError } from "../diagnostics/template-error.ts";
import type { Bytes } from "../php/bytes.ts";
import type { RenderHooks } from "../render/options.ts";
import type { Sample } from "../render/sample.ts";
import type { Site } from "../render/site.ts";
import { libraryOf } from "./library.ts";

/** An error or a warning of one render. The real engines give no position. */
export interface Fault {
  readonly message: string;
  /** What to do, where that is not to try a sample or the real engines. */
  readonly advice?: string;
  readonly file?: string;
  readonly range?: Range | undefined;
  /** The fault as the package reports it, with its line. */
  readonly diagnostic?: Diagnostic;
  /** PHP would have given a result, but the built-in renderer cannot tell which. */
  readonly isUnsupported?: boolean;
  /** The render took all the time that it may, so it should not be repeated. */
  readonly isTimeout?: boolean;
}

export type Run = { readonly warnings: readonly Fault[] } & (
  | {
      readonly output: Bytes;
      readonly failure?: undefined;
      /** The first of PHP's or the engine's own functions that was given a placeholder, for want of its result. */
      readonly guess?: string | undefined;
    }
  | { readonly output?: undefined; readonly failure: Fault; readonly guess?: undefined }
);

/** 13 February 2009, 23:31:30: every part of the date differs from the others. */
export const FIXED_CLOCK = 1_234_567_890;

const SHARE_AFTER_TIMEOUT = 1 / 40;

function faultOf(error: unknown): Fault {
  if (!(error instanceof TemplateError)) throw error;
  const { code, message, file, range } = error.diagnostic;
  return {
    message,
    file,
    range,
    diagnostic: error.diagnostic,
    isUnsupported: code === unsupportedPhp.code,
    ...(code === limitExceeded.code && { isTimeout: true, advice: limitExceeded.advice }),
  };
}

/** One side of a check: a file, and the site around it. */
export class Version {
  readonly name: string;
  readonly site: Site;
  readonly library: Library;
  readonly template: Template | undefined;
  /** Why there is no template. */
  readonly fault: Fault | undefined;
  /** The name to show for each plugin that this side has renamed. */
  readonly opaqueNames: Readonly<Record<string, string>>;
  readonly #renamed: ReadonlySet<string>;
  /** Once a render has run into a limit, a loop that never ends is not given as long again. */
  #steps: number | undefined;
  readonly #newNames: ReadonlyMap<string, string>;

  constructor(
    name: string,
    site: Site,
    opaqueNames: Readonly<Record<string, string>> = {},
    renamedVariables: Readonly<Record<string, string>> = {},
  ) {
    this.#newNames = new Map(Object.entries(renamedVariables));
    this.name = name;
    this.site = site;
    this.library = libraryOf(site);
    this.opaqueNames = opaqueNames;
    this.#renamed = new Set(Object.values(opaqueNames));
    try {
      this.template = site.template(name);
    } catch (error) {
      this.fault = faultOf(error);
    }
  }

  /** The file as a whole. */
  get place(): Place {
    return { name: this.name, source: this.template?.source ?? "" };
  }

  /** The sample, with its variables under the names that this side knows them by. */
  dataFor(sample: Sample): Sample {
    const { data } = sample;
    if (this.#newNames.size === 0 || !data) return sample;
    const taken = new Set(this.#newNames.values());
    const entries = data instanceof Map ? [...(data as Map<string, unknown>)] : Object.entries(data);
    const kept = entries.filter(([name]) => !taken.has(name));
    return {
      ...sample,
      data: new Map(kept.map(([name, value]) => [this.#newNames.get(name) ?? name, value])),
    };
  }

  render(sample: Sample, hooks?: RenderHooks): Run {
    const { site, opaqueNames, library } = this;
    let guess: string | undefined;
    const onOpaque: RenderHooks["onOpaque"] = (name, text) => {
      if (!library.isOpaque(name) && !this.#renamed.has(name)) guess ??= name;
      return hooks?.onOpaque?.(name, text);
    };
    try {
      const settings = {
        ...hooks,
        opaque: true,
        opaqueNames,
        now: FIXED_CLOCK,
        steps: this.#steps,
        onOpaque,
      };
      const { output, warnings } = site.render(this.name, this.dataFor(sample), settings);
      return { output, guess, warnings: warnings.filter(({ isUndefined }) => !isUndefined) };
    } catch (error) {
      const failure = faultOf(error);
      if (failure.isTimeout) this.#steps = withDefaults(site.options.limits).steps * SHARE_AFTER_TIMEOUT;
      return { failure, warnings: [] };
    }
  }
}
