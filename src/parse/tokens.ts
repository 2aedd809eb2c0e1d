import type { Branch, Expression, Statement, Tag } from "../ast/index.ts";
import type { Range } from "../diagnostics/position.ts";

// A template is first read as a flat list of these. A tag's `name` is the key of its newline rule.

export interface TextToken {
  readonly kind: "text";
  value: string;
  swallowed: string;
  atBlockEdge: boolean;
  /** It stands in `{literal}` or the like. */
  readonly verbatim: boolean;
}

/** A tag that is a whole statement. */
export interface StatementToken {
  readonly kind: "statement";
  readonly name: string;
  readonly node: Statement;
  /** The blocks of which one must be open. */
  readonly within?: readonly string[];
}

export interface OpenToken {
  readonly kind: "open";
  readonly name: string;
  /** The closing tag's name, with its slash. */
  readonly closer: string;
  /** The tags that may divide the body. */
  readonly dividers: readonly string[];
  readonly finish: (block: Block) => Statement;
  /** The macro that it defines. Its code goes elsewhere, so the tag before it decides on the line break after it. */
  readonly defines?: string;
  /** Tags within are text. */
  readonly ignores?: true;
  readonly isPlugin?: true;
  /** Whether the text within is stripped. */
  readonly strips?: boolean;
}

/** `{else}`, `{elseif $a}`, `{case 1}` */
export interface DividerToken {
  readonly kind: "divider";
  readonly name: string;
  readonly values: readonly Expression[];
  readonly isDefault: boolean;
  /** No other divider may follow. */
  readonly isLast: boolean;
}

export interface CloseToken {
  readonly kind: "close";
  readonly name: string;
  readonly filter?: Expression | undefined;
}

/** A plugin's tag, which opens a block if a closing tag follows. */
export interface PluginToken {
  readonly kind: "plugin";
  readonly name: string;
  readonly node: Tag;
  readonly ignores?: true;
}

export type Token = TextToken | StatementToken | OpenToken | DividerToken | CloseToken | PluginToken;

export interface Piece {
  token: Token;
  readonly range: Range;
}

/** What follows a divider, up to the next one or the closing tag. */
export interface Part {
  readonly divider: DividerToken;
  readonly range: Range;
  readonly openTag: Range;
  readonly body: readonly Statement[];
}

export interface Block {
  readonly tags: { readonly range: Range; readonly openTag: Range; readonly closeTag: Range };
  /** What stands before the first divider. */
  readonly body: readonly Statement[];
  readonly parts: readonly Part[];
  /** The modifiers on the closing tag. */
  readonly filter: Expression | undefined;
}

const NONE: readonly never[] = [];

export function text(value: string, verbatim: boolean): TextToken {
  return { kind: "text", value, swallowed: "", atBlockEdge: false, verbatim };
}

export function statement(name: string, node: Statement): StatementToken {
  return { kind: "statement", name, node };
}

export function open(
  name: string,
  finish: OpenToken["finish"],
  dividers: readonly string[] = NONE,
): OpenToken {
  return { kind: "open", name, closer: `/${name}`, dividers, finish };
}

export function close(name: string, filter?: Expression): CloseToken {
  return { kind: "close", name: `/${name}`, filter };
}

export function lastDivider(name: string): DividerToken {
  return { kind: "divider", name, values: NONE, isDefault: true, isLast: true };
}

export function divider(name: string, values: readonly Expression[], isDefault = false): DividerToken {
  return { kind: "divider", name, values, isDefault, isLast: false };
}

export function plugin(node: Tag): PluginToken {
  return { kind: "plugin", name: node.name, node };
}

export function branchOf({ divider: { values }, range, openTag, body }: Part): Branch {
  const [test] = values;
  return test ? { type: "Branch", test, body, range, openTag } : { type: "Branch", body, range, openTag };
}

/** The fields that every loop has. */
export function loopParts({ tags, body, parts: [part] }: Block): Block["tags"] & {
  body: readonly Statement[];
  otherwise?: Branch;
} {
  return { body, ...(part && { otherwise: branchOf(part) }), ...tags };
}
