import type { SiteFacts } from "../src/analysis/site-facts.ts";
import type { ValueFacts } from "../src/analysis/value-facts.ts";
import type { DialectName, Expression, Node, Template, Variable } from "../src/ast/index.ts";
import type { Rewriter } from "../src/ast/walk.ts";
import type { DiagnosticKind } from "../src/diagnostics/diagnostic.ts";
import type { Profile } from "../src/dialects/profile.ts";
import type { Application } from "./application/application.ts";
import type { MappingOptions } from "./application/mapping-table.ts";

export type PluginKind = "modifier" | "call" | "function" | "block";

/** What a codemod may ask and say while one template is converted. */
export interface Conversion {
  readonly source: Profile;
  readonly target: Profile;
  /** The template as it was before the first codemod. */
  readonly template: Template;
  readonly site: SiteFacts;
  readonly values: ValueFacts;
  readonly application: Application;
  /** The constants that the user's samples define, or `undefined` if there are no samples. */
  readonly sampleConstants: ReadonlySet<string> | undefined;
  /** Whether the converted site will have the support library. */
  readonly hasSupport: boolean;

  report<Details extends readonly unknown[]>(
    kind: DiagnosticKind<Details>,
    node: Node,
    ...details: Details
  ): void;
  /** Leaves the tag that holds this node unconverted, because it would mean something else on the target. */
  refuse(node: Node): void;
  isRefused(node: Node): boolean;
  /** Whether the target has no way to write this node, or something in its own tags. */
  lacks(node: Node): boolean;
  /** The name under which the support library offers one of the source's plugins or PHP functions. */
  supportName(kind: PluginKind, name: string, node: Node): string | undefined;
  /** `input|name:args` for one of the support library's own modifiers; without the library, a warning instead. */
  helper(name: string, input: Expression, ...args: Expression[]): Expression | undefined;
  /** A variable that neither this template nor one that it includes has used. One `owner` gets the same again. */
  newVariable(wanted: string, owner?: unknown): Variable;
  /** Hands back nodes that are to be written out in one more place, unless that takes the file past its limit. */
  repeated<Nodes extends Node | readonly Node[]>(nodes: Nodes): Nodes;
  /** A variable that no template of the site uses, and that all of them get for this `key`. */
  sharedVariable(key: string, wanted: string): Variable;
}

export interface Example {
  readonly from: DialectName;
  readonly to: DialectName;
  readonly before: string;
  readonly after: string;
  /** The settings that it needs. */
  readonly options?: Omit<MappingOptions, "to"> & {
    readonly ignore?: readonly string[];
    readonly phpExtractVars?: boolean;
  };
  /** The templates that it includes or extends. */
  readonly files?: Readonly<Record<string, string>>;
}

/** One rewrite of a migration. It keeps the meaning, and asks what the target lacks, never which it is. */
export interface Codemod {
  readonly name: string;
  /** Why the rewrite is needed, as the reference page gives it. */
  readonly reason: string;
  /** Run as a test. */
  readonly example: Example;
  /** Returns `undefined` where the source and the target need nothing of it. */
  rewriter(conversion: Conversion): Rewriter | undefined;
}
