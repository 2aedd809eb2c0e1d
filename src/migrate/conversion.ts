import type { Application } from "../../codemods/application/application.ts";
import type { Conversion, PluginKind } from "../../codemods/codemod.ts";
import { repeater } from "../analysis/bulk.ts";
import { variableNames } from "../analysis/facets.ts";
import type { SiteFacts } from "../analysis/site-facts.ts";
import { type Observed, ValueFacts } from "../analysis/value-facts.ts";
import * as build from "../ast/build.ts";
import { type Expression, type Node, type Template, type Variable, placeOf } from "../ast/index.ts";
import { needsSupport } from "../diagnostics/catalogue/convert.ts";
import type { Diagnostic, DiagnosticKind } from "../diagnostics/diagnostic.ts";
import type { Range } from "../diagnostics/position.ts";
import type { Profile } from "../dialects/profile.ts";
import { unprintable } from "../print/index.ts";
import { supportName } from "../support/names.ts";
import { goesToPhp5, PHP5_HELPERS } from "../support/php5/names.ts";

/** What the conversions of a site's templates have in common. */
export interface Migration {
  readonly source: Profile;
  readonly target: Profile;
  readonly site: SiteFacts;
  readonly application: Application;
  readonly observed: Observed;
  readonly sampleConstants: ReadonlySet<string> | undefined;
  readonly hasSupport: boolean;
  readonly sharedVariables: Map<string, Variable>;
}

/** `lastNumbers` lets a search go on where the last one for that name ended. */
function firstFree(
  wanted: string,
  isTaken: (name: string) => boolean,
  lastNumbers?: Map<string, number>,
): string {
  const base = wanted.replace(/\W+/g, "_").replace(/^(?=\d|$)/, "_");
  const numbered = (number: number): string => (number === 1 ? base : `${base}${number}`);
  let number = lastNumbers?.get(base) ?? 1;
  while (isTaken(numbered(number))) number++;
  lastNumbers?.set(base, number);
  return numbered(number);
}

export class FileConversion implements Conversion {
  readonly diagnostics: Diagnostic[] = [];
  readonly template: Template;
  readonly source: Profile;
  readonly target: Profile;
  readonly site: SiteFacts;
  readonly values: ValueFacts;
  readonly application: Application;
  readonly sampleConstants: ReadonlySet<string> | undefined;
  readonly hasSupport: boolean;
  readonly repeated: Conversion["repeated"];
  readonly #sharedVariables: Map<string, Variable>;
  /** By range where there is one, which outlasts the copies that later codemods make. */
  readonly #refused = new Set<Node | Range>();
  readonly #newNames = new Set<string>();
  readonly #lastNumbers = new Map<string, number>();
  readonly #namesByOwner = new Map<unknown, Map<string, string>>();
  #scope: ReadonlySet<string> | undefined;

  constructor(template: Template, migration: Migration) {
    this.template = template;
    this.source = migration.source;
    this.target = migration.target;
    this.site = migration.site;
    this.application = migration.application;
    this.values = new ValueFacts(template, migration.site, migration.observed);
    this.sampleConstants = migration.sampleConstants;
    this.hasSupport = migration.hasSupport;
    this.repeated = repeater(template);
    this.#sharedVariables = migration.sharedVariables;
  }

  report<Details extends readonly unknown[]>(
    kind: DiagnosticKind<Details>,
    node: Node,
    ...details: Details
  ): void {
    const written = node.range ? node : this.values.originOf(node as Expression);
    this.diagnostics.push(kind.at(placeOf(this.template, written), ...details));
  }

  get hasRefusals(): boolean {
    return this.#refused.size > 0;
  }

  refuse(node: Node): void {
    this.#refused.add(node.range ?? node);
  }

  isRefused(node: Node): boolean {
    return this.#refused.has(node.range ?? node);
  }

  lacks(node: Node): boolean {
    return unprintable(node, this.target.name) !== undefined;
  }

  supportName(kind: PluginKind, name: string, node: Node): string | undefined {
    const offered = supportName(kind, name, this.source.name, this.target.name);
    if (offered === undefined || this.hasSupport) return offered;
    this.report(needsSupport, node, `\`${name}\``, this.source.title);
    return undefined;
  }

  helper(name: string, input: Expression, ...args: Expression[]): Expression | undefined {
    if (goesToPhp5(this.source.name, this.target.name) && !PHP5_HELPERS[this.source.name].has(name)) {
      this.refuse(input);
      return undefined;
    }
    if (this.hasSupport) return build.modifier(input, name, ...args);
    this.report(needsSupport, input, `what \`${name}\` would do here`, this.source.title);
    return undefined;
  }

  newVariable(wanted: string, owner: unknown = {}): Variable {
    const owned = this.#namesByOwner.get(owner) ?? new Map<string, string>();
    const name =
      owned.get(wanted) ?? firstFree(wanted, (candidate) => this.#isTaken(candidate), this.#lastNumbers);
    this.#namesByOwner.set(owner, owned.set(wanted, name));
    this.#newNames.add(name);
    return build.variable(name);
  }

  sharedVariable(key: string, wanted: string): Variable {
    const shared = this.#sharedVariables;
    const isTaken = (name: string): boolean =>
      this.site.has(variableNames, name) || [...shared.values()].some((variable) => variable.name === name);
    const variable = shared.get(key) ?? build.variable(firstFree(wanted, isTaken));
    shared.set(key, variable);
    return { ...variable };
  }

  #isTaken(name: string): boolean {
    const { site, template } = this;
    this.#scope ??= site.within(template);
    return this.#newNames.has(name) || site.has(variableNames, name, this.#scope);
  }
}
