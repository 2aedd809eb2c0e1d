import type { Expression, NodeOf, Statement } from "../ast/index.ts";
import type { Layout } from "./layout.ts";
import type { Printer } from "./printer.ts";

/**
 * How tightly a spelling holds together, loosest first. Coarser than PHP's precedence, so that the
 * parentheses which a reader wants around `&` and `<<` come with those that the engines need.
 */
export const Level = {
  loose: 0,
  xor: 1,
  or: 2,
  and: 3,
  bitwise: 4,
  comparison: 5,
  /** A string with variables in it, or whatever else compiles to PHP's `.` with no parentheses around it. */
  interpolated: 6,
  sum: 7,
  product: 8,
  unary: 9,
  modified: 10,
  atom: 11,
} as const;

export interface Spelled {
  readonly layout: Layout;
  readonly level: number;
  /** Implied by `Level.modified`. */
  readonly endsInModifier?: true;
}

export const atom = (layout: Layout): Spelled => ({ layout, level: Level.atom });

/** Where an expression stands. Smarty 2 and Template Lite have a different language for each. */
export type Position = "print" | "attribute" | "condition" | "argument";

export type ExpressionRule<Type extends Expression["type"]> = (
  node: NodeOf<Type>,
  printer: Printer,
  position: Position,
) => Spelled;

/** A type of node that has no rule cannot be written in the dialect. */
export type ExpressionRules = { readonly [Type in Expression["type"]]?: ExpressionRule<Type> };

export interface TagLayout {
  /** As `Syntax.newlineAfterTag` knows it. */
  readonly name: string;
  /** What stands between the delimiters. */
  readonly layout: Layout;
  /** The tag opens or closes a block plugin. */
  readonly ofBlock?: boolean;
}

/** A statement is written as its tags with the bodies between them, and `{php}` with code as a string. */
export type Part = TagLayout | readonly Statement[] | string;

export type StatementRule<Type extends Statement["type"]> = (
  node: NodeOf<Type>,
  printer: Printer,
) => readonly Part[];

export type StatementRules = { readonly [Type in Statement["type"]]?: StatementRule<Type> };

export type Delimiters = readonly [left: string, right: string];

export interface TextRules {
  /** A pattern for what must be printed by a tag, because the engine would not copy it as text. */
  readonly hazard: (left: string) => string;
  /** The block within which tags are text. */
  readonly verbatim: string;
  /** How much of the text, from its start, that block can hold. */
  readonly verbatimLength: (text: string, delimiters: Delimiters) => number;
  /** How many hazards in a row make that block plainer than a tag for each. */
  readonly verbatimFrom: number;
  /** A tag that prints nothing and swallows a line break. */
  readonly lineJoiner?: TagLayout;
  /** Tags after which it depends on other files whether a line break is swallowed. `^` is the file's start. */
  readonly unsureAfter: ReadonlySet<string>;
}

/** How one dialect writes each node. */
export interface Spelling {
  readonly expressions: ExpressionRules;
  readonly statements: StatementRules;
  readonly text: TextRules;
  readonly attributeName: RegExp;
  readonly hasParentheses: (position: Position) => boolean;
  /** Writes a string that holds no variables. */
  readonly quote: (value: string, style: QuoteStyle) => string;
}

export interface QuoteStyle {
  readonly preferred: "'" | '"';
  /** Line breaks may stand in the string as they are. */
  readonly multiline: boolean;
  /** The source wrote a byte that is not UTF-8 as an escape, and so must this. */
  readonly escapesBytes?: boolean;
  readonly delimiters: Delimiters;
}
