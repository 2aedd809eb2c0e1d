import type { Template } from "../ast/index.ts";
import { outsideRoots } from "../diagnostics/catalogue/render.ts";
import type { Limits } from "../diagnostics/limits.ts";
import { fail, TemplateError } from "../diagnostics/template-error.ts";
import { PROFILES } from "../dialects/index.ts";
import type { Profile } from "../dialects/profile.ts";
import { type Bytes, bytesToText } from "../php/bytes.ts";
import { LimitError, PhpError } from "../php/runtime.ts";
import type { Value } from "../php/value.ts";
import { findModifier } from "./compile/calls.ts";
import type { Environment } from "./compile/context.ts";
import { compileFile } from "./compile/file.ts";
import { runFile } from "./compile/includes.ts";
import { placeAt, quotable } from "./errors.ts";
import type { Library } from "./library.ts";
import type { RendererOptions } from "./options.ts";
import { INLINE_NAME, type Sources } from "./sources.ts";
import type { Frame, FrameServices, Step } from "./state/frame.ts";

const MAX_INLINE_TEMPLATES = 100;

export interface SiteParts {
  readonly options: RendererOptions;
  readonly profile: Profile;
  readonly limits: Limits;
  readonly library: Library;
  readonly sources: Sources;
}

/** A site's files, compiled for one way of rendering them. */
export class SiteEnvironment implements Environment, FrameServices {
  readonly profile: Profile;
  readonly limits: Limits;
  readonly library: Library;
  readonly sources: Sources;
  readonly opaque: boolean;
  readonly tracesValues: boolean;
  readonly repaired: boolean;
  readonly sharesConfig: boolean;
  readonly reservedNames: readonly string[];
  readonly delimiters: readonly [string, string];
  readonly guardsAllReads: boolean;
  readonly warnsOfUndefined: boolean;
  /** The bootstrap lets the last key of a path be read from text, as on the old engine's PHP 5. */
  readonly readsKeysOfText: boolean;
  readonly #memos = new Map<object, WeakMap<object, unknown>>();
  readonly #programs = new WeakMap<Template, Step | TemplateError>();
  readonly #compiling = new Set<Template>();
  readonly #inlined = new Map<Bytes, Template>();

  constructor(
    { options, profile, limits, library, sources }: SiteParts,
    opaque: boolean,
    tracesValues: boolean,
  ) {
    const { variables, reserved } = profile.semantics;
    const bootstrap = options.convertedFrom && variables.bootstrap;
    this.profile = profile;
    this.limits = limits;
    this.library = library;
    this.sources = sources;
    this.opaque = opaque;
    this.tracesValues = tracesValues;
    this.repaired = options.repaired ?? false;
    // The bootstrap scopes config values as the old engine did.
    this.sharesConfig =
      PROFILES[options.convertedFrom ?? options.dialect].semantics.include.configScope === "page";
    this.reservedNames = options.convertedFrom
      ? [...reserved.names, ...reserved.bootstrapNames]
      : reserved.names;
    this.delimiters = (profile.syntax.hasCustomDelimiters ? options.delimiters : undefined) ?? ["{", "}"];
    this.guardsAllReads =
      variables.canForceVerify && (options.forceVerify === true || bootstrap === "forceVerify");
    this.readsKeysOfText = PROFILES[options.convertedFrom ?? options.dialect].php < profile.php;
    this.warnsOfUndefined = variables.warnsOfUndefined && bootstrap !== "mutesWarnings";
  }

  memo<Result>(topic: object, owner: object, compute: () => Result): Result {
    let results = this.#memos.get(topic);
    if (!results) this.#memos.set(topic, (results = new WeakMap()));
    if (!results.has(owner)) results.set(owner, compute());
    return results.get(owner) as Result;
  }

  program(template: Template): Step {
    const known = this.#programs.get(template);
    if (known instanceof TemplateError) throw known;
    if (known) return known;
    // A file that is pasted into itself never finishes compiling.
    if (this.#compiling.has(template)) throw new LimitError("callDepth");
    this.#compiling.add(template);
    try {
      const program = compileFile(template, this);
      this.#programs.set(template, program);
      return program;
    } catch (error) {
      // How much stack is left depends on the render, so a limit may not be passed the next time.
      if (error instanceof TemplateError && error.code !== "limit-exceeded")
        this.#programs.set(template, error);
      throw error;
    } finally {
      this.#compiling.delete(template);
    }
  }

  inline(source: Bytes): Template {
    const template = this.#inlined.get(source) ?? this.sources.parse(INLINE_NAME, bytesToText(source));
    if (this.#inlined.size >= MAX_INLINE_TEMPLATES) this.#inlined.clear();
    this.#inlined.set(source, template);
    return template;
  }

  evaluate(source: Bytes, frame: Frame): Bytes {
    const { run } = frame;
    frame.php.spend("steps", source.length);
    const template = this.inline(source);
    const { latestFile } = run;
    const outer = run.openBuffer();
    runFile(
      template,
      this.profile.semantics.variables.evalSharesVariables ? frame : frame.enter(frame.name),
      this,
    );
    run.latestFile = latestFile;
    return run.closeBuffer(outer);
  }

  readConfig(name: Bytes, { run }: Frame): Bytes | undefined {
    const paths = this.sources.configPaths(bytesToText(name), this.profile.semantics.include);
    if (paths.length === 0 && !this.opaque) fail(outsideRoots, placeAt(run.at), quotable(name));
    for (const path of paths) {
      const content = this.sources.config(path);
      if (content === undefined) continue;
      if (content.length > this.limits.fileSize) throw new LimitError("fileSize");
      run.scan(content);
      return content;
    }
    return undefined;
  }

  applyModifier(name: Bytes, args: readonly Value[], frame: Frame): Value {
    const modifier = findModifier(bytesToText(name), this);
    if (!modifier) throw new PhpError(`Modifier ${name} not found`);
    return modifier(args, frame);
  }
}
