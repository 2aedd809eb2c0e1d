import type { Node, Template } from "../../ast/index.ts";
import type { Limits } from "../../diagnostics/limits.ts";
import { type Bytes, bytesToText } from "../../php/bytes.ts";
import { checkStringSize, createRuntime, LimitError, type PhpRuntime } from "../../php/runtime.ts";
import { PhpArray, PhpObject, type PhpVersion, type Value } from "../../php/value.ts";
import type { Spot } from "../errors.ts";
import { type Argument, placeholder } from "../opaque.ts";
import type { RenderHooks, RenderWarning } from "../options.ts";
import type { Data, Sample } from "../sample.ts";
import { memberOf, toPhpArray, toValue } from "../values.ts";
import { Scope } from "./scope.ts";
import { RaisedWarning } from "./warning.ts";

const MAX_UNDEFINED_WARNINGS = 100;
const MAX_WARNINGS = 200;
const NO_WARNINGS: readonly RenderWarning[] = [];

/** Long strings count as steps, so that the one limit bounds memory and time too. */
const BYTES_HELD_PER_STEP = 64;
const BYTES_READ_PER_STEP = 1024;
/** Even an empty one takes several times the memory of a number. */
const STEPS_FOR_AN_ARRAY = 2;
const STEPS_FOR_AN_OBJECT = 12;

export interface RunSettings {
  readonly version: PhpVersion;
  readonly limits: Limits;
  readonly now: number | undefined;
  readonly fromServer: readonly string[];
}

/** What one render shares between all its files. */
export class Run {
  readonly php: PhpRuntime;
  readonly sample: Sample;
  readonly hooks: RenderHooks | undefined;
  /** The entry file's variables. Dialects whose loops belong to the page keep their records here. */
  readonly variables: Scope;
  /** The tag that is running, to which errors, warnings and output are put down. */
  at: Spot;
  latestFile: string;
  captures: PhpArray | undefined;
  output: Bytes = "";
  #printed = 0;
  #openBuffers = 0;
  #depth = 0;
  #warnings: Map<string, RenderWarning> | undefined;
  #states: Map<object, unknown> | undefined;
  /** Arrays that a keyed write made and nothing else refers to, so that the next write need not copy them. */
  #unshared: Set<PhpArray> | undefined;
  #changedObjects: Map<PhpObject, ReadonlyMap<Bytes, Value>> | undefined;

  constructor(settings: RunSettings, entry: Template, sample: Sample, hooks?: RenderHooks) {
    const { version, limits, now, fromServer } = settings;
    this.php = createRuntime(version, {
      limits: hooks?.steps === undefined ? limits : { ...limits, steps: hooks.steps },
      now: now ?? hooks?.now,
      warn: (message) => this.warn(message),
      echo: (bytes) => this.print(bytes),
    });
    this.sample = sample;
    this.hooks = hooks;
    this.variables = new Scope(undefined, (name) => {
      const value = this.given(sample.data, name);
      if (value !== undefined || !fromServer.includes(name)) return value;
      return this.given(sample.request?.server, name) ?? null;
    });
    this.at = { template: entry, node: entry };
    this.latestFile = entry.name;
  }

  /** A value from the sample, converted when it is first asked for. */
  given(data: Data | undefined, name: Bytes): Value | undefined {
    const member = memberOf(data, bytesToText(name));
    return member === undefined ? undefined : toValue(member, this.php.version, this.php.limits.nesting);
  }

  /** A whole group of the sample, such as its `get` values. */
  group(data: Data | undefined): PhpArray {
    if (data === undefined) return new PhpArray();
    return this.once(data, () => toPhpArray(data, this.php.version, this.php.limits.nesting));
  }

  once<State>(key: object, create: () => State): State {
    const states = (this.#states ??= new Map());
    if (!states.has(key)) states.set(key, create());
    return states.get(key) as State;
  }

  print(bytes: Bytes): void {
    if ((this.#printed += bytes.length) > this.php.limits.outputSize) throw new LimitError("outputSize");
    this.output += bytes;
    if (this.hooks?.onOutput && this.#openBuffers === 0 && bytes !== "") {
      this.hooks.onOutput(this.at.template, this.at.node, bytes);
    }
  }

  /** Sets aside what has been printed, and returns it for `closeBuffer`. */
  openBuffer(): Bytes {
    const outer = this.output;
    this.output = "";
    this.#openBuffers++;
    return outer;
  }

  closeBuffer(outer: Bytes): Bytes {
    const content = this.output;
    checkStringSize(content.length, this.php);
    this.output = outer;
    this.#openBuffers--;
    return content;
  }

  /** Called around an include, a macro or an `eval`. */
  descend(): void {
    if (++this.#depth > this.php.limits.callDepth) throw new LimitError("callDepth");
    this.shareAll();
  }

  ascend(): void {
    this.#depth--;
  }

  branch(template: Template, node: Node, outcome: boolean): boolean {
    this.hooks?.onBranch?.(template, node, outcome);
    return outcome;
  }

  warn(message: Bytes, isUndefined = false): void {
    const warnings = (this.#warnings ??= new Map<string, RenderWarning>());
    // The lower cap leaves room for other warnings, which tell more.
    if (warnings.size >= (isUndefined ? MAX_UNDEFINED_WARNINGS : MAX_WARNINGS) || warnings.has(message))
      return;
    warnings.set(message, new RaisedWarning(message, isUndefined, this.at));
  }

  get warnings(): readonly RenderWarning[] {
    return this.#warnings ? [...this.#warnings.values()] : NO_WARNINGS;
  }

  /** Charges for a value that is stored, less the one that it replaces. */
  hold(value: Value, replaced?: Value): Value {
    if (typeof value === "string" && value.length > BYTES_HELD_PER_STEP) {
      const added = value.length - (typeof replaced === "string" ? replaced.length : 0);
      if (added > 0) this.php.spend("steps", added / BYTES_HELD_PER_STEP);
    } else if (value instanceof PhpArray || value instanceof PhpObject) {
      this.php.spend("steps", value instanceof PhpArray ? STEPS_FOR_AN_ARRAY : STEPS_FOR_AN_OBJECT);
    }
    return value;
  }

  /** Charges for a value whose every byte may be looked at. */
  scan(value: Value): Value {
    if (typeof value === "string" && value.length > BYTES_READ_PER_STEP) {
      this.php.spend("steps", value.length / BYTES_READ_PER_STEP);
    }
    return value;
  }

  /** An array equal to `array` that may be changed in place, until it is read as a whole. */
  writable(array: PhpArray): PhpArray {
    if (this.#unshared?.has(array)) return array;
    const copy = this.copy(array);
    (this.#unshared ??= new Set()).add(copy);
    return copy;
  }

  copy(array: PhpArray): PhpArray {
    this.php.spend("steps", array.size);
    return array.copy();
  }

  /** Every read of a variable passes its result through here, since it may now be kept elsewhere. */
  share(value: Value): Value {
    if (this.#unshared?.has(value as PhpArray)) this.shareAll();
    return value;
  }

  shareAll(): void {
    this.#unshared = undefined;
  }

  /** Objects may be the caller's own, so what a template does to them is undone by `finish`. */
  setProperty(object: PhpObject, name: Bytes, value: Value | undefined): void {
    const changed = (this.#changedObjects ??= new Map());
    if (!changed.has(object)) changed.set(object, new Map(object.properties));
    if (value === undefined) object.properties.delete(name);
    else object.properties.set(name, value);
  }

  finish(): void {
    this.#changedObjects?.forEach((properties, object) => {
      object.properties.clear();
      for (const [name, value] of properties) object.properties.set(name, value);
    });
  }

  #opaqueName(name: string): string {
    return (memberOf(this.hooks?.opaqueNames, name) as string | undefined) ?? name;
  }

  placeholder(name: string, args: Iterable<Argument>): Bytes {
    return placeholder(this.#opaqueName(name), args, this.php);
  }

  /** The result of a call that cannot be made: the sample's choice, the hook's, or else its placeholder. */
  opaqueResult(name: string, args: Iterable<Argument>): Value {
    const text = this.placeholder(name, args);
    let result = this.given(this.sample.calls, text);
    if (result === undefined) result = this.hooks?.onOpaque?.(this.#opaqueName(name), text);
    return result === undefined ? text : result;
  }
}
