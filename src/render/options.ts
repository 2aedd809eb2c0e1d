import type { DialectName, EngineOptions, Expression, Node, Template } from "../ast/index.ts";
import type { Range } from "../diagnostics/position.ts";
import type { Bytes } from "../php/bytes.ts";
import type { Value } from "../php/value.ts";

/** Written as methods, so that a caller may declare narrower parameters than `unknown`. */
interface Signatures {
  call(...args: unknown[]): unknown;
  tag(attributes: Record<string, unknown>, page: PageVariables): unknown;
  block(attributes: Record<string, unknown>, content: string, page: PageVariables): unknown;
}

/** The variables of the template that calls a plugin. */
export interface PageVariables {
  get(name: string): unknown;
  assign(name: string, value: unknown): void;
}

/** The application's plugins. They take and give plain JavaScript values, and win over the engine's own. */
export interface CustomPlugins {
  /** The first argument is the value before the bar. */
  readonly modifiers?: Readonly<Record<string, Signatures["call"]>>;
  /** Tags without a body. The result is printed. */
  readonly functions?: Readonly<Record<string, Signatures["tag"]>>;
  /** Tags with a body, called once with its output. The result is printed. */
  readonly blocks?: Readonly<Record<string, Signatures["block"]>>;
  /** By the name that a template calls, such as `is_admin`, `Shop::price` or `insert_banner`. */
  readonly phpFunctions?: Readonly<Record<string, Signatures["call"]>>;
}

export interface RendererOptions extends EngineOptions, CustomPlugins {
  readonly dialect: DialectName;
  /** Where config files are looked for before the template root, as paths from that root. */
  readonly configDirs?: readonly string[];
  /** Fixes the clock, in seconds since 1970 or as a date. The time zone is UTC. */
  readonly now?: number | Date;
  /**
   * With `opaque`, what cannot be rendered (an unknown plugin, PHP code, a missing file) gives a placeholder
   * made from its name and arguments. The default is `error`.
   */
  readonly unknownPlugins?: "error" | "opaque";
}

export interface SiteOptions extends RendererOptions {
  /** Trees that are already parsed, by name. They win over the files. */
  readonly templates?: Readonly<Record<string, Template>>;
}

/** Watches or steers one render. Nodes are the very ones of `site.template(name)`. */
export interface RenderHooks {
  /**
   * A `Branch` or `Conditional` with its test's outcome; a loop with whether its body ran; the `Case` that was
   * taken with `true`, or its `Switch` with `false` if none was.
   */
  readonly onBranch?: (template: Template, node: Node, outcome: boolean) => void;
  /** Bytes as they reach the page, so that they add up to the output. */
  readonly onOutput?: (template: Template, node: Node, bytes: Bytes) => void;
  readonly onValue?: (template: Template, expression: Expression, value: Value) => void;
  /** Chooses the result of an opaque call that `Sample.calls` does not list. By default it is `text`. */
  readonly onOpaque?: (name: string, text: string) => Value | undefined;
  /** Renders as with `unknownPlugins: "opaque"`, whatever the site's options say. */
  readonly opaque?: boolean;
  /** The names under which plugins are opaque, where a migration renamed them. */
  readonly opaqueNames?: Readonly<Record<string, string>>;
  /** A lower `steps` limit for this render. */
  readonly steps?: number | undefined;
  /** The clock, unless the site's options fix it. */
  readonly now?: number;
}

/** A warning that PHP would log. Each message is given once, with the first tag that raised it. */
export interface RenderWarning {
  readonly message: string;
  /** It is about an undefined variable, key or property, or about reading one from null. */
  readonly isUndefined: boolean;
  readonly file: string;
  readonly range: Range | undefined;
}

export interface RenderResult {
  readonly output: Bytes;
  readonly warnings: readonly RenderWarning[];
}
