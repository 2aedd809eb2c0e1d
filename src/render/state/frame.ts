import type { Block, Scope as Reach } from "../../ast/index.ts";
import type { PluginHost } from "../../dialects/plugin.ts";
import type { Bytes } from "../../php/bytes.ts";
import type { PhpRuntime } from "../../php/runtime.ts";
import type { PhpArray, Value } from "../../php/value.ts";
import type { Run } from "./run.ts";
import { Scope } from "./scope.ts";

/** A compiled expression. */
export type Evaluate = (frame: Frame) => Value;

/** What a statement asks of the loops around it: `NEXT`, or a jump made by `jumpOut`. */
export type Jump = number;

/** Compiled statements. */
export type Step = (frame: Frame) => Jump;

export const NEXT: Jump = 0;
export const BREAK: Jump = 1;
export const CONTINUE: Jump = 2;

/** The jump that passes `loops` loops on its way to the one that it is meant for. */
export const jumpOut = (kind: Jump, loops: number): Jump => kind + loops * CONTINUE;

/** What is left of a jump once it has ended a loop. */
export const beyondLoop = (jump: Jump): Jump => Math.max(jump - CONTINUE, NEXT);

export type TemplateFunction = (frame: Frame, attributes: PhpArray) => void;

/** One file's version of a block, in a dialect that runs inheritance. */
export interface BlockVersion {
  readonly node: Block;
  readonly body: Step;
  readonly wrapsChild: boolean;
  readonly file: string;
  /** Counts the files of the page as they start, so a child's is lower than its parent's. */
  readonly rank: number;
  child: BlockVersion | undefined;
  parent: BlockVersion | undefined;
}

export interface Inheritance {
  /** The version from the nearest child, by the block's name. */
  readonly offered: Map<Bytes, BlockVersion>;
  phase: "plain" | "collecting" | "inheriting";
  rank: number;
}

/** What a frame needs of the site that it belongs to. */
export interface FrameServices {
  readonly repaired: boolean;
  readonly opaque: boolean;
  readonly sharesConfig: boolean;
  readConfig(name: Bytes, frame: Frame): Bytes | undefined;
  evaluate(source: Bytes, frame: Frame): Bytes;
  applyModifier(name: Bytes, args: readonly Value[], frame: Frame): Value;
}

/** One running file. */
export class Frame implements PluginHost {
  readonly run: Run;
  readonly php: PhpRuntime;
  readonly caller: Frame | undefined;
  readonly #services: FrameServices;
  readonly #fileScope: Scope;
  /** How far every assignment of this file reaches. */
  readonly #reach: Reach | undefined;
  #config: PhpArray | undefined;
  /** Changes while another file's block runs here. */
  name: string;
  /** Changes while a macro runs. */
  variables: Scope;
  functions: ReadonlyMap<Bytes, TemplateFunction> | undefined;
  inheritance: Inheritance | undefined;
  /** The caller extends this file. */
  isParent = false;
  block: BlockVersion | undefined;
  cycles: Map<object, number> | undefined;

  constructor(run: Run, services: FrameServices, name: string, caller?: Frame, reach?: Reach) {
    this.run = run;
    this.php = run.php;
    this.caller = caller;
    this.#services = services;
    this.#reach = reach;
    this.name = name;
    this.variables = this.#fileScope = caller ? new Scope(caller.variables) : run.variables;
    this.inheritance = caller?.inheritance;
  }

  /** The frame of a file that this one includes. */
  enter(name: string, reach?: Reach): Frame {
    return new Frame(this.run, this.#services, name, this, reach);
  }

  get repaired(): boolean {
    return this.#services.repaired;
  }

  get ignoresMissingConfig(): boolean {
    return this.#services.opaque;
  }

  echo(bytes: Bytes): void {
    this.run.print(bytes);
  }

  variable(name: Bytes): Value {
    return this.run.share(this.variables.get(name) ?? null);
  }

  assign(name: Bytes, value: Value | undefined, reach?: Reach): void {
    if (typeof value === "string") this.run.hold(value, this.variables.get(name));
    this.variables.set(name, value);
    if (reach ?? this.#reach) this.#passUp(name, value, reach);
  }

  #passUp(name: Bytes, value: Value | undefined, reach: Reach | undefined): void {
    this.run.shareAll();
    // Only an explicit scope gets out of a template function. Otherwise the file keeps its old value.
    for (let scope = this.variables; scope !== this.#fileScope && scope.outer; scope = scope.outer) {
      scope.outer.set(name, reach ? value : scope.outer.get(name));
    }
    const isFar = [reach, this.#reach].some((each) => each !== undefined && each !== "parent");
    const beyond = isFar || !this.caller ? undefined : this.caller.#fileScope.outer;
    for (let scope = this.#fileScope.outer; scope && scope !== beyond; scope = scope.outer)
      scope.set(name, value);
  }

  state<State>(create: () => State): State {
    return this.run.once(create, create);
  }

  readConfig(name: Bytes): Bytes | undefined {
    return this.#services.readConfig(name, this);
  }

  get config(): PhpArray {
    return this.#config ?? this.caller?.config ?? (this.#config = this.run.group(this.run.sample.config));
  }

  updateConfig(scope: "local" | "parent" | "global", update: (values: PhpArray) => PhpArray): void {
    if (this.caller && this.#services.sharesConfig) {
      this.caller.updateConfig(scope, update);
      return;
    }
    this.#config = update(this.config);
    if (scope !== "local") this.caller?.updateConfig(scope === "parent" ? "local" : scope, update);
  }

  evaluate(source: Bytes): Bytes {
    return this.#services.evaluate(source, this);
  }

  applyModifier(name: Bytes, args: readonly Value[]): Value {
    return this.#services.applyModifier(name, args, this);
  }
}
