import type { EngineOptions, Expression, Node, Statement } from "../ast/index.ts";
import { Signal } from "../diagnostics/signal.ts";
import type { Syntax } from "../dialects/syntax.ts";
import { type Layout, type Line, line } from "./layout.ts";
import type { Delimiters, Part, Position, Spelled, Spelling } from "./spelling.ts";

/** Unwinds a printer from a node that its dialect cannot write. */
export class Refusal extends Signal {
  readonly node: Node;

  constructor(node: Node) {
    super(node.type);
    this.node = node;
  }
}

export function refuse(node: Node): never {
  throw new Refusal(node);
}

type AnyExpressionRule = (node: Expression, printer: Printer, position: Position) => Spelled;
type AnyStatementRule = (node: Statement, printer: Printer) => readonly Part[];

/** Rules try the children of these in more than one way, which would take exponential time where they nest. */
const LOOKED_AT_TWICE = new Set(["Conditional", "Fallback", "Concat", "Contains", "IsSet"]);
const BREAK_AND_INDENT = /\r?\n[ \t]*$/;
/** No real indentation is longer, and looking further back would be quadratic. */
const LOOK_BEHIND = 200;

/** Applies a dialect's rules to nodes, and adds the parentheses that they need. */
export class Printer {
  readonly spelling: Spelling;
  readonly syntax: Syntax;
  readonly options: EngineOptions;
  readonly delimiters: Delimiters;
  /** The text that the nodes' ranges point into, which may be in another dialect. */
  readonly source: string;
  /** The nodes' `spelling` is this dialect's own, and is followed where it is safe. */
  keepsSpelling = false;
  /** Gives the source of an expression that may be copied as it is. */
  original: ((node: Expression) => string | undefined) | undefined;
  readonly #spelled = new Map<Expression, { position: Position; spelled: Spelled }>();

  constructor(spelling: Spelling, syntax: Syntax, options: EngineOptions, source: string) {
    this.spelling = spelling;
    this.syntax = syntax;
    this.options = options;
    this.delimiters = (syntax.hasCustomDelimiters ? options.delimiters : undefined) ?? ["{", "}"];
    this.source = source;
  }

  parts(node: Statement): readonly Part[] {
    const rule = this.spelling.statements[node.type] as AnyStatementRule | undefined;
    return rule ? rule(node, this) : refuse(node);
  }

  spell(node: Expression, position: Position = "attribute"): Spelled {
    if (!LOOKED_AT_TWICE.has(node.type)) return this.#spellAfresh(node, position);
    const known = this.#spelled.get(node);
    if (known?.position === position) return known.spelled;
    const spelled = this.#spellAfresh(node, position);
    this.#spelled.set(node, { position, spelled });
    return spelled;
  }

  #spellAfresh(node: Expression, position: Position): Spelled {
    const rule = this.spelling.expressions[node.type] as AnyExpressionRule | undefined;
    const spelled = rule ? rule(node, this, position) : refuse(node);
    const source = this.original?.(node);
    return source === undefined ? spelled : { ...spelled, layout: source };
  }

  layout(node: Expression, position?: Position): Layout {
    return this.spell(node, position).layout;
  }

  /** Writes `node` so that it holds together at least as tightly as `level`. */
  operand(node: Expression, level: number, position: Position = "attribute"): Layout {
    const spelled = this.spell(node, position);
    if (spelled.level >= level) return spelled.layout;
    return this.spelling.hasParentheses(position) ? ["(", spelled.layout, ")"] : refuse(node);
  }

  /** The line break and indentation that the source has directly before `offset`, or else `usual`. */
  lineBefore(offset: number | undefined, usual: Line = line): Line {
    if (offset === undefined || !/\s/.test(this.source.charAt(offset - 1))) return usual;
    const found = BREAK_AND_INDENT.exec(this.source.slice(Math.max(0, offset - LOOK_BEHIND), offset));
    return found ? { kind: "line", flat: found[0] } : usual;
  }

  sourceOf({ range }: Node): string {
    return range ? this.source.slice(range.start, range.end) : "";
  }
}
