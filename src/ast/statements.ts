import type { Range } from "../diagnostics/position.ts";
import type { AssignmentOperator, Expression, NodeBase } from "./expressions.ts";

/** A node with a body. Its `range` spans both tags. */
interface BlockBase extends NodeBase {
  readonly openTag?: Range;
  readonly closeTag?: Range;
}

export interface Text extends NodeBase {
  readonly type: "Text";
  /** What is really printed: without the line break that the engine swallows, and after `{strip}`. */
  readonly value: string;
  /** The line break before `value` that the engine swallows. It is layout, which printers keep if they can. */
  readonly swallowed?: string;
  /**
   * Fenom splices inherited blocks before it swallows line breaks. This text starts with one and follows a
   * block's tag, so it loses it wherever the splice puts code, or the file's start, directly before it.
   */
  readonly atBlockEdge?: true;
}

/** `{* value *}` */
export interface Comment extends NodeBase {
  readonly type: "Comment";
  readonly value: string;
}

/** `{literal}…{/literal}`, `{ignore}…{/ignore}`. Some engines cut comments out even here. */
export interface Verbatim extends BlockBase {
  readonly type: "Verbatim";
  readonly body: readonly Statement[];
}

/** `{$a}`. `{ldelim}` prints the reserved `ldelim`. */
export interface Print extends NodeBase {
  readonly type: "Print";
  readonly value: Expression;
  /** `{raw $a}`, `{$a nofilter}`: neither escaped nor filtered by the engine's settings. */
  readonly raw?: true;
}

export interface If extends BlockBase {
  readonly type: "If";
  /** The first is `{if}`; only the last may lack a test. */
  readonly branches: readonly Branch[];
}

/** `{if}` or `{elseif}`; without a test, `{else}`, `{foreachelse}` and their kin. */
export interface Branch extends BlockBase {
  readonly type: "Branch";
  readonly test?: Expression;
  readonly body: readonly Statement[];
}

/** `{foreach from=$source key=k item=v name=n}`, `{foreach $source as $k => $v}` */
export interface Foreach extends BlockBase {
  readonly type: "Foreach";
  readonly source: Expression;
  readonly key?: Expression;
  readonly item?: Expression;
  readonly name?: string;
  /** Fenom's `index=$i`, `first=$f` and `last=$l`: each names a property and the variable that gets it. */
  readonly bindings: readonly Attribute[];
  readonly body: readonly Statement[];
  readonly otherwise?: Branch;
}

/** `{section name=row loop=$rows}` */
export interface Section extends BlockBase {
  readonly type: "Section";
  readonly name: string;
  readonly loop?: Expression;
  readonly start?: Expression;
  readonly step?: Expression;
  readonly max?: Expression;
  readonly show?: Expression;
  readonly body: readonly Statement[];
  readonly otherwise?: Branch;
}

/** `{for start=0 stop=3 value=i}`, `{for $i = 1 to 3}` */
export interface For extends BlockBase {
  readonly type: "For";
  readonly counter?: Expression;
  readonly from: Expression;
  readonly to: Expression;
  readonly step?: Expression;
  readonly max?: Expression;
  /** `exclusive` stops short of `to`, and the bounds give the direction; with `inclusive` the step gives it. */
  readonly bounds: "exclusive" | "inclusive";
  readonly bindings: readonly Attribute[];
  readonly body: readonly Statement[];
  readonly otherwise?: Branch;
}

/** `{while $test}`, and `{for $i = 0; $test; $i++}` with `setup` and `advance`. */
export interface While extends BlockBase {
  readonly type: "While";
  readonly setup: readonly Expression[];
  readonly test: Expression;
  readonly advance?: Expression;
  readonly body: readonly Statement[];
  readonly otherwise?: Branch;
}

/** No case falls through to the next. */
export interface Switch extends BlockBase {
  readonly type: "Switch";
  readonly subject: Expression;
  /** What stands before the first case. */
  readonly preamble: readonly Statement[];
  readonly cases: readonly Case[];
}

export interface Case extends BlockBase {
  readonly type: "Case";
  readonly values: readonly Expression[];
  readonly isDefault: boolean;
  readonly body: readonly Statement[];
}

/** `{break}`, `{continue 2}` */
export interface Jump extends NodeBase {
  readonly type: "Jump";
  readonly kind: "break" | "continue";
  readonly levels: number;
}

/** Smarty's `scope=`. Without one, an assignment lasts to the end of its file. */
export type Scope = "parent" | "root" | "global";

/** `{assign var=a value=1}`, `{set $a = 1}`, and `{append}`, whose target is `$a[]`. */
export interface Assign extends NodeBase {
  readonly type: "Assign";
  readonly target: Expression;
  readonly operator: AssignmentOperator;
  readonly value: Expression;
  readonly scope?: Scope;
  /** Fenom's `{add}`. */
  readonly onlyIfUnset?: true;
}

/** `{do $expression}` */
export interface Evaluate extends NodeBase {
  readonly type: "Evaluate";
  readonly expression: Expression;
}

/** `{unset $a $b}` */
export interface Unset extends NodeBase {
  readonly type: "Unset";
  readonly targets: readonly Expression[];
}

/** `{capture name=n assign=a}`, `{set $a}…{/set}`. A name is the target `$smarty.capture.n`. */
export interface Capture extends BlockBase {
  readonly type: "Capture";
  readonly targets: readonly Expression[];
  /** Modifiers on `Content`, applied before it is stored. */
  readonly filter?: Expression;
  readonly onlyIfUnset?: true;
  readonly body: readonly Statement[];
}

/** `{filter|upper}…{/filter}` prints `filter`, in which `Content` is the body's output. */
export interface Filter extends BlockBase {
  readonly type: "Filter";
  readonly filter: Expression;
  readonly body: readonly Statement[];
}

/** `{setfilter upper}` applies `filter` to each value printed within. */
export interface ValueFilter extends BlockBase {
  readonly type: "ValueFilter";
  readonly filter: Expression;
  readonly body: readonly Statement[];
}

/** `{autoescape true}` */
export interface AutoEscape extends BlockBase {
  readonly type: "AutoEscape";
  readonly enabled: boolean;
  readonly body: readonly Statement[];
}

/**
 * A `{strip}` that works on the source: the `Text` within is already stripped, so this only groups.
 * Template Lite's works on the output, and is a `Tag`.
 */
export interface Strip extends BlockBase {
  readonly type: "Strip";
  readonly enabled: boolean;
  readonly body: readonly Statement[];
}

/** `{nocache}…{/nocache}` */
export interface NoCache extends BlockBase {
  readonly type: "NoCache";
  readonly body: readonly Statement[];
}

/** `name=value`. A positional value has no name, and a bare flag is `true`. */
export interface Attribute extends NodeBase {
  readonly type: "Attribute";
  readonly name?: string;
  readonly value: Expression;
}

export interface Include extends NodeBase {
  readonly type: "Include";
  readonly file: Expression;
  readonly attributes: readonly Attribute[];
  /** Gets the output, which is then not printed. */
  readonly assignTo?: Expression;
  readonly scope?: Scope;
  /** Fenom's `{insert}`: the file runs on its caller's own variables. */
  readonly sharesVariables?: true;
}

export interface Extends extends NodeBase {
  readonly type: "Extends";
  readonly file: Expression;
}

/** `{block 'name'}` of template inheritance. */
export interface Block extends BlockBase {
  readonly type: "Block";
  readonly name: Expression;
  readonly mode: "replace" | "append" | "prepend";
  /** Smarty's `hide`: prints nothing unless a child fills it. */
  readonly hidden?: true;
  readonly body: readonly Statement[];
}

/** `{parent}`, `{$smarty.block.parent}`, `{$smarty.block.child}` */
export interface Inherited extends NodeBase {
  readonly type: "Inherited";
  readonly from: "parent" | "child";
}

/** `{use 'blocks.tpl'}` */
export interface UseBlocks extends NodeBase {
  readonly type: "UseBlocks";
  readonly file: Expression;
}

/** `{paste 'name'}` */
export interface PasteBlock extends NodeBase {
  readonly type: "PasteBlock";
  readonly name: string;
}

/** `{macro name($a, $b = 1)}`, `{function name b=1}` */
export interface Macro extends BlockBase {
  readonly type: "Macro";
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly body: readonly Statement[];
}

export interface Parameter extends NodeBase {
  readonly type: "Parameter";
  readonly name: string;
  readonly fallback?: Expression;
}

/** `{macro.name a=1}`, `{call name a=1}`, and `{name a=1}` where the file defines that function. */
export interface MacroCall extends NodeBase {
  readonly type: "MacroCall";
  readonly name: Expression;
  /** The alias of an `{import … as alias}`. */
  readonly namespace?: string;
  readonly attributes: readonly Attribute[];
  readonly assignTo?: Expression;
}

/** `{import [a, b] from 'file' as namespace}` */
export interface ImportMacros extends NodeBase {
  readonly type: "ImportMacros";
  readonly file: Expression;
  readonly names?: readonly string[];
  readonly namespace?: string;
}

/** Fenom's `{cycle [...]}`, which keeps one counter for each tag in the source. */
export interface Cycle extends NodeBase {
  readonly type: "Cycle";
  readonly values: Expression;
  readonly index?: Expression;
}

/** `{php}code{/php}`, `<?php code ?>`. `<?= $a ?>` has the code `echo $a`. */
export interface PhpCode extends BlockBase {
  readonly type: "PhpCode";
  readonly code: string;
}

/**
 * A plugin's tag, stock or the application's: `{math}`, `{config_load}`, `{html_options}`, `{insert name=x}`.
 * It has a body if a closing tag follows.
 */
export interface Tag extends BlockBase {
  readonly type: "Tag";
  readonly name: string;
  readonly attributes: readonly Attribute[];
  /** Modifiers on `Content`, which is the plugin's result. */
  readonly filter?: Expression;
  /** Fenom's `:raw` and `:escape` options. */
  readonly escape?: boolean;
  readonly body?: readonly Statement[];
}

export type Statement =
  | Text
  | Comment
  | Verbatim
  | Print
  | If
  | Foreach
  | Section
  | For
  | While
  | Switch
  | Jump
  | Assign
  | Evaluate
  | Unset
  | Capture
  | Filter
  | ValueFilter
  | AutoEscape
  | Strip
  | NoCache
  | Include
  | Extends
  | Block
  | Inherited
  | UseBlocks
  | PasteBlock
  | Macro
  | MacroCall
  | ImportMacros
  | Cycle
  | PhpCode
  | Tag;
