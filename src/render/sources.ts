import { posix } from "node:path";
import type { Template } from "../ast/index.ts";
import { withDefaults } from "../diagnostics/limits.ts";
import { TemplateError } from "../diagnostics/template-error.ts";
import type { IncludeRules } from "../dialects/semantics.ts";
import { parse, type ParseOptions } from "../parse/index.ts";
import { type Bytes, decode, textToBytes } from "../php/bytes.ts";
import { LimitError } from "../php/runtime.ts";
import { goesToPhp5 } from "../support/php5/names.ts";
import { withLibrarySyntax } from "./library-syntax.ts";
import { blockReader } from "../support/application-twin.ts";
import type { SiteOptions } from "./options.ts";
import type { Files } from "./sample.ts";
import { memberOf } from "./values.ts";

export type ReadFile = (name: string) => string | Uint8Array | undefined;

/** The name of source that a template made, as for `{eval}`. */
export const INLINE_NAME = "evaluated template";

const ABSOLUTE = /^(?:[/\\]|[a-z]:[/\\])/i;
const LEAVES_ROOT = /^\.\.(?:\/|$)/;
const RELATIVE = /^\.\.?[/\\]/;

/** The path from the template root, or `undefined` for an absolute one. It may still start with `..`. */
function pathFrom(folder: string, name: string, rules: IncludeRules): string | undefined {
  const path = (rules.fileResource ? name.replace(/^file:(?:\[0\])?/, "") : name).replaceAll("\\", "/");
  if (path.includes("\0") || (ABSOLUTE.test(path) && !(rules.slashIsRoot && path.startsWith("/"))))
    return undefined;
  return posix.join(folder, path);
}

/** The template that `name` means in the file `from`, or `undefined` if it lies outside the root. */
export function resolveTemplateName(name: string, from: string, rules: IncludeRules): string | undefined {
  const path = pathFrom(rules.relativePaths && RELATIVE.test(name) ? posix.dirname(from) : ".", name, rules);
  return path === undefined || LEAVES_ROOT.test(path) ? undefined : path;
}

/** A site's templates and config files, each read and parsed once. */
export class Sources {
  /** The PHP that a migration moved out of the templates. */
  readonly phpBlocks = blockReader((path) => {
    const code = this.#read(path) ?? "";
    // Each character may become a token.
    if (code.length > withDefaults(this.#parseOptions.limits).steps) throw new LimitError("steps");
    return decode(code);
  });
  readonly #read: ReadFile;
  readonly #parsed: SiteOptions["templates"];
  readonly #parseOptions: ParseOptions;
  readonly #configDirs: readonly string[];
  readonly #trees = new Map<string, Template | TemplateError>();
  readonly #configs = new Map<string, Bytes>();

  constructor(files: Files | ReadFile, { templates, ...options }: SiteOptions) {
    this.#read =
      typeof files === "function" ? files : (name) => memberOf(files, name) as ReturnType<ReadFile>;
    this.#parsed = templates;
    this.#configDirs = (options.configDirs ?? []).map((folder) => posix.join(folder, "."));
    const ownBlocks = Object.keys(options.blocks ?? {}).map((name): [string, string] => [name, name]);
    this.#parseOptions =
      ownBlocks.length === 0
        ? options
        : { ...options, blockTags: { ...Object.fromEntries(ownBlocks), ...options.blockTags } };
  }

  has(name: string): boolean {
    return (
      this.#trees.has(name) || memberOf(this.#parsed, name) !== undefined || this.#read(name) !== undefined
    );
  }

  parse(name: string, source: string | Uint8Array): Template {
    const template = parse(source, { ...this.#parseOptions, name });
    const { convertedFrom, dialect } = this.#parseOptions;
    return convertedFrom && goesToPhp5(convertedFrom, dialect) ? withLibrarySyntax(template) : template;
  }

  template(name: string): Template | undefined {
    const known = this.#trees.get(name) ?? (memberOf(this.#parsed, name) as Template | undefined);
    if (known instanceof TemplateError) throw known;
    if (known) return known;
    const source = this.#read(name);
    if (source === undefined) return undefined;
    try {
      const template = this.parse(name, source);
      this.#trees.set(name, template);
      return template;
    } catch (error) {
      if (error instanceof TemplateError) this.#trees.set(name, error);
      throw error;
    }
  }

  /** Where a config file of that name may be, in order. Empty if the name leads out of every root. */
  configPaths(name: string, rules: IncludeRules): string[] {
    const isInside = (path: string): boolean =>
      !LEAVES_ROOT.test(path) ||
      this.#configDirs.some(
        (root) => path.startsWith(`${root}/`) && !LEAVES_ROOT.test(path.slice(root.length + 1)),
      );
    return [...this.#configDirs, "."]
      .map((folder) => pathFrom(folder, name, rules))
      .filter((path): path is string => path !== undefined && isInside(path));
  }

  config(path: string): Bytes | undefined {
    let bytes = this.#configs.get(path);
    if (bytes !== undefined) return bytes;
    const content = this.#read(path);
    if (content === undefined) return undefined;
    bytes = textToBytes(decode(content));
    this.#configs.set(path, bytes);
    return bytes;
  }
}
