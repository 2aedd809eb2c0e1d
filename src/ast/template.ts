import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Limits } from "../diagnostics/limits.ts";
import type { Place } from "../diagnostics/position.ts";
import type { ArrayItem, Expression, NodeBase } from "./expressions.ts";
import type { Attribute, Branch, Case, Parameter, Statement } from "./statements.ts";

export const DIALECT_NAMES = ["templatelite", "smarty2", "smarty", "fenom"] as const;

export type DialectName = (typeof DIALECT_NAMES)[number];

/** How the site has set its engine up. An engine ignores the options that it does not have. */
export interface EngineOptions {
  readonly delimiters?: readonly [left: string, right: string];
  /** Template Lite's `reserved_template_varname`. */
  readonly reservedName?: string;
  /** As the engine takes them: `["trim", "escape:'html'"]`. */
  readonly defaultModifiers?: readonly string[];
  readonly autoEscape?: boolean;
  /** Fenom's `force_verify`. */
  readonly forceVerify?: boolean;
  /** Fenom's `strip`. */
  readonly strip?: boolean;
  /** The folder, or folders, of the application's plugin files. */
  readonly plugins?: string | readonly string[];
  /** The application's block tags, each with the name of its closing tag where that is not its own. */
  readonly blockTags?: Readonly<Record<string, string>>;
  /** Template Lite's `php_extract_vars`. */
  readonly phpExtractVars?: boolean;
  /** The site runs a fork in which `{else if}`, `{$n+1}`, `$a.$k` and the like do what they seem to. */
  readonly repaired?: boolean;
  /** The templates were converted from this dialect, and run with the bootstrap of that migration. */
  readonly convertedFrom?: DialectName;
  readonly limits?: Partial<Limits>;
}

export interface Template extends NodeBase {
  readonly type: "Template";
  /** The file's name from the template root, as an include would give it. */
  readonly name: string;
  readonly dialect: DialectName;
  readonly options: EngineOptions;
  /** The text that the ranges point into. */
  readonly source: string;
  readonly body: readonly Statement[];
  /** Where the real engine does something other than the template seems to say. */
  readonly diagnostics: readonly Diagnostic[];
}

export type Node = Template | Statement | Expression | Branch | Case | Attribute | Parameter | ArrayItem;

export const STATEMENT_TYPES: ReadonlySet<string> = new Set<Statement["type"]>([
  ...([
    "Text",
    "Comment",
    "Verbatim",
    "Print",
    "If",
    "Foreach",
    "Section",
    "For",
    "While",
    "Switch",
  ] as const),
  ...([
    "Jump",
    "Assign",
    "Evaluate",
    "Unset",
    "Capture",
    "Filter",
    "ValueFilter",
    "AutoEscape",
    "Strip",
  ] as const),
  ...(["NoCache", "Include", "Extends", "Block", "Inherited", "UseBlocks", "PasteBlock", "Macro"] as const),
  ...(["MacroCall", "ImportMacros", "Cycle", "PhpCode", "Tag"] as const),
]);

export type NodeOf<Type extends Node["type"]> = Extract<Node, { type: Type }>;

export function placeOf({ name, source }: Template, node?: NodeBase & Pick<Branch, "openTag">): Place {
  return { name, source, range: node?.openTag ?? node?.range };
}
