import type { DialectName, EngineOptions } from "../../src/ast/index.ts";
import type { Conversion } from "../codemod.ts";

/** What the user asks of a codemod, besides its name. */
export interface Arguments {
  /** New names by old. */
  readonly renames?: ReadonlyMap<string, string> | undefined;
  readonly newDelimiters?: EngineOptions["delimiters"];
}

export interface Request extends Arguments {
  readonly dialect: DialectName;
  readonly options: EngineOptions;
}

/** A change that the application has to follow. It is made in all templates, or in none. */
export interface SiteChange {
  /** What to do in the application's PHP, as a sentence. */
  readonly instruction: string;
  /** Whether a template that cannot be parsed may need the change too. */
  readonly concerns: (source: string) => boolean;
  /** The engine's settings that the new templates need. */
  readonly options?: EngineOptions;
  readonly renamedPlugins?: Readonly<Record<string, string>>;
  readonly renamedVariables?: Readonly<Record<string, string>>;
}

export interface Rewrite {
  /** Gives a template's new source. The conversion's source and target are one dialect. */
  readonly apply: (conversion: Conversion) => string;
  readonly siteChange?: SiteChange;
}

/** A codemod that rewrites templates within their own dialect: one of the package's, or the user's. */
export interface Runnable {
  readonly name: string;
  readonly dialects: readonly DialectName[];
  readonly takes?: keyof Arguments;
  /** Throws a `TemplateError` if the request makes no sense. */
  prepare(request: Request): Rewrite;
}

/** A codemod that users run by name. */
export interface Refactoring extends Runnable {
  /** One line, for `--list`. */
  readonly summary: string;
  /** Why one would run it, and what it leaves alone, as the reference page gives it. */
  readonly reason: string;
  /** Run as a test. */
  readonly example: Request & { readonly before: string; readonly after: string };
}
