import type * as ast from "../ast/index.ts";
import { childList } from "../ast/walk.ts";
import type { Range } from "../diagnostics/position.ts";
import { modifierLayout } from "./expressions.ts";
import { type Layout, type Line, bracketed, group, indent, line, softLine } from "./layout.ts";
import type { Printer } from "./printer.ts";
import type { Position, QuoteStyle } from "./spelling.ts";
import { type SourceTag, ownKeys } from "./structure.ts";

/** A node with its place in the source. */
interface Placed extends Range {
  readonly node: ast.Node;
}

/** A word or a sign of a tag's own, or a whole expression. */
interface Token {
  /** Empty for an expression. */
  readonly word: string;
  readonly layout: Layout;
  readonly followsSpace: boolean;
}

/** A line break that the author made, and that stays. */
const keptLine: Line = { kind: "line", flat: "\n" };

const STRING = String.raw`"[^"\\]*(?:\\[^][^"\\]*)*"|'[^'\\]*(?:\\[^][^'\\]*)*'`;
const ONE_STRING = new RegExp(`^(?:${STRING})$`);
/** Some engine reads each of these differently in the two kinds of quotes. */
const DEPENDS_ON_QUOTES = /["'\\$`{}]/;
const TOKEN = new RegExp(
  String.raw`${STRING}|[ \t-\r]+|=>|(?:<<|>>|[-+*/%&|^~])?=+|\w+(?:[:-]\w+)*|[^]`,
  "g",
);
const SPACE = /[ \t-\r]+/g;
const OPERATOR = /^(\)*) ?([-+*/%<>=!&|^~?:]+|[a-z]+(?: not)?) ?(\(*)$/i;
const ASSIGNMENT_SIGN = /^(?:<<|>>|[-+*/%&|^~])?=$/;
const SPACED_AFTER = new Set(["=>", ",", ";"]);
const HUGS_NEXT = new Set(["=", "(", "["]);
const HUGS_PREVIOUS = new Set(["=", ")", "]", ",", ";"]);
const LOGICAL = new Set(["&&", "||", "xor"]);

const isSpace = (token: string | undefined): boolean => token !== undefined && /^[ \t-\r]/.test(token);

/** One space for each run of white space, and none inside brackets. */
function squeezed(text: string): string {
  return text.length < 2 && !isSpace(text)
    ? text
    : text.replace(SPACE, " ").replace(/([([]) | ([)\]])/g, "$1$2");
}

/**
 * Lays a parsed tag out with the words that its author chose: only white space and quotes change. The result is
 * a proposal, since these engines read tags with patterns; the caller checks that it still means the same.
 */
export class Tidier {
  readonly #printer: Printer;
  readonly #source: string;
  #preferred: QuoteStyle["preferred"] | undefined;

  constructor(printer: Printer) {
    this.#printer = printer;
    this.#source = printer.source;
  }

  /** What stands between the delimiters, less its padding, is `inside`. Without `preferred`, quotes stay. */
  tag({ role, owner }: SourceTag, inside: Range, preferred: QuoteStyle["preferred"] | undefined): Layout {
    this.#preferred = preferred;
    const children = this.#children(owner, inside);
    const [only] = children;
    if (only?.start === inside.start && only.end === inside.end && owner.type === "Print")
      return this.#node(only, "print");
    if (role === "close")
      return this.#around(inside, children, "attribute", (gap) =>
        gap.replace(SPACE, " ").replace(/^\/ /, "/"),
      );
    const isCondition = owner.type === "Branch" || (owner.type === "While" && owner.setup.length === 0);
    return isCondition && only && children.length === 1
      ? this.#condition(inside, only)
      : this.#statement(owner, inside, children);
  }

  #text(start: number, end: number): string {
    return this.#source.slice(start, end);
  }

  /** The nodes that are written within `range`, in the order of the source. An attribute counts as its value. */
  #children(parent: ast.Node, range: Range): Placed[] {
    const found: Placed[] = [];
    for (const key of ownKeys(parent)) {
      for (const child of childList(parent, key)) {
        const node = child.type === "Attribute" ? child.value : child;
        const { start = 0, end = 0 } = node.range ?? {};
        // The blank that Fenom's `~~` puts in is a part of the operator.
        if (node.spelling === "~~") continue;
        if (start < end && start >= range.start && end <= range.end) found.push({ node, start, end });
      }
    }
    if (found.length < 2) return found;
    let end = 0;
    return found
      .sort((first, second) => first.start - second.start)
      .filter((child) => child.start >= end && (end = child.end) > 0);
  }

  /** Lays out `children`, and hands the text before, between and after them to `between`. */
  #around(
    { start, end }: Range,
    children: readonly Placed[],
    position: Position,
    between: (gap: string, index: number) => Layout,
  ): Layout[] {
    const parts: Layout[] = [];
    let from = start;
    children.forEach((child, index) => {
      if (child.start > from) parts.push(between(this.#text(from, child.start), index));
      parts.push(this.#node(child, position));
      from = child.end;
    });
    if (end > from) parts.push(between(this.#text(from, end), children.length));
    return parts;
  }

  #condition(inside: Range, test: Placed): Layout {
    const { node } = test;
    const [before, after] = [
      squeezed(this.#text(inside.start, test.start)),
      this.#text(test.end, inside.end),
    ];
    if (node.type !== "Binary" || !LOGICAL.has(node.operator))
      return [before, this.#node(test, "condition"), squeezed(after)];
    // The delimiter gets a line of its own, or the last operand would pass for the body.
    return group([before, indent(this.#chain(test, "condition")), squeezed(after), softLine]);
  }

  #tokens(inside: Range, children: readonly Placed[], position: Position): Token[] {
    const tokens: Token[] = [];
    let from = inside.start;
    let followsSpace = false;
    const add = (word: string, layout: Layout): void => {
      tokens.push({ word, layout, followsSpace });
      followsSpace = false;
    };
    for (const child of [...children, undefined]) {
      for (const word of this.#text(from, child?.start ?? inside.end).match(TOKEN) ?? []) {
        if (isSpace(word)) followsSpace = true;
        else add(word, this.#quoted(word));
      }
      if (child) add("", this.#node(child, position));
      from = child?.end ?? from;
    }
    return tokens;
  }

  /** `{name head a=1 b=2}`, which breaks into one attribute a line. */
  #statement({ type }: ast.Node, inside: Range, children: readonly Placed[]): Layout {
    const tokens = this.#tokens(inside, children, type === "Print" ? "print" : "attribute");
    // The `=` of `{set $a = 1}` follows an expression, and that of an attribute follows a name.
    const isAssignment = (index: number): boolean =>
      (type === "Assign" || type === "For") &&
      tokens[index - 1]?.word === "" &&
      ASSIGNMENT_SIGN.test(tokens[index]?.word ?? "");
    const head: Layout[] = [];
    const attributes: Layout[][] = [];
    tokens.forEach(({ word, layout, followsSpace }, index) => {
      const previous = tokens[index - 1]?.word ?? "";
      const isApart = followsSpace && !HUGS_NEXT.has(previous) && !HUGS_PREVIOUS.has(word);
      const isName = word !== "" && tokens[index + 1]?.word === "=";
      const isSpaced =
        isApart ||
        word === "=>" ||
        SPACED_AFTER.has(previous) ||
        isAssignment(index) ||
        isAssignment(index - 1);
      if (isApart && (isName || attributes.length > 0)) attributes.push([layout]);
      else (attributes.at(-1) ?? head).push(isSpaced ? [" ", layout] : layout);
    });
    if (attributes.length + Number(head.length > 1) < 2) return [head, attributes.map((item) => [" ", item])];
    return group([head, indent(attributes.map((item) => [line, item])), softLine]);
  }

  #quoted(written: string): string {
    const preferred = this.#preferred;
    const [quote] = written;
    if (!preferred || quote === preferred || (quote !== '"' && quote !== "'")) return written;
    const value = written.slice(1, -1);
    const { delimiters, spelling } = this.#printer;
    if (!written.endsWith(quote) || written.length < 2 || DEPENDS_ON_QUOTES.test(value)) return written;
    if (delimiters.some((delimiter) => value.includes(delimiter))) return written;
    const requoted = spelling.quote(value, { preferred, multiline: false, delimiters });
    return requoted.slice(1, -1) === value ? requoted : written;
  }

  #node(placed: Placed, position: Position): Layout {
    const { node } = placed;
    const written = this.#text(placed.start, placed.end);
    if (node.spelling === '"' || node.type === "String" || ONE_STRING.test(written))
      return this.#quoted(written);
    if (node.type === "Embedded" || node.type === "DynamicVariable" || /^[\w$.#@]*$/.test(written))
      return written;
    // Outside their conditions, the older engines end a value at its first blank.
    const takesBlanks = this.#printer.spelling.hasParentheses(position);
    const isOlder = !this.#printer.spelling.hasParentheses("argument");
    const children = this.#children(node, placed);
    const within = (inner: Position, between: (gap: string, index: number) => Layout): Layout[] =>
      this.#around(placed, children, inner, between);
    if (!takesBlanks) {
      const isJoin = node.type === "Concat" && position === "print";
      return within("argument", (gap) => (isJoin && gap.trim() === "," ? ", " : gap.replace(SPACE, " ")));
    }
    switch (node.type) {
      case "Binary":
      case "Concat":
      case "Conditional":
      case "Fallback":
        return group(indent(this.#chain(placed, position)));
      case "Assignment":
      case "ArrayItem":
      case "Parameter":
        return within(position, (gap) => squeezed(gap).replace(/ ?(=>|(?:<<|>>|[-+*/%&|^~])?=) ?/, " $1 "));
      case "Modifier":
        return within("argument", (gap) => (isOlder ? gap : this.#inModifier(gap)));
      case "Array":
      case "Call":
      case "IsSet":
      case "IsEmpty":
      case "MethodCall":
        if (isOlder && node.type === "MethodCall") return written;
        return this.#list(placed, children, position) ?? within(position, (gap) => this.#inCall(gap));
      case "Unary":
        return within(position, (gap) => squeezed(gap).replace(/^([!~]) /, "$1"));
      case "Index":
      case "Property":
        return within("argument", (gap) => this.#inCall(gap));
      default:
        return within(isOlder ? "argument" : position, squeezed);
    }
  }

  /** A chain that its author broke before a bar stays broken there. */
  #inModifier(gap: string): Layout {
    const [, before = "", name] = /^([^|]*)\|([^]*)$/.exec(gap) ?? [];
    if (name === undefined) return gap.replace(SPACE, "");
    const closing = before.replace(SPACE, "");
    const isBroken = /\n[ \t]*$/.test(before);
    return modifierLayout(isBroken ? [closing, indent(keptLine)] : closing, name.replace(SPACE, ""), []);
  }

  #inCall(gap: string): string {
    const tight = squeezed(gap).replace(/ ?(->|,) ?/g, "$1");
    return tight.replace(/(^|\w) ([([])/g, "$1$2").replaceAll(",", ", ");
  }

  /** Operands and the operators between them. A line may break before `&&`, `||`, `~` and the signs of a ternary. */
  #chain(placed: Placed, position: Position): Layout[] {
    const { node } = placed;
    const breaks = node.type !== "Binary" || LOGICAL.has(node.operator);
    const children = this.#children(node, placed);
    const [first, ...others] = children;
    const continues =
      first?.start === placed.start &&
      node.type === "Binary" &&
      first.node.type === "Binary" &&
      first.node.operator === node.operator;
    const between = (gap: string, index: number): Layout => {
      const isInner = index + Number(continues) > 0 && index + Number(continues) < children.length;
      const [, closing = "", operator, opening = ""] = (isInner && OPERATOR.exec(squeezed(gap))) || [];
      if (operator === undefined) return squeezed(gap);
      return [closing, breaks ? line : " ", operator, " ", opening];
    };
    if (!continues) return this.#around(placed, children, position, between);
    return [
      this.#chain(first, position),
      this.#around({ start: first.end, end: placed.end }, others, position, between),
    ];
  }

  /**
   * An array, which breaks into one item a line if it is too long. It and a list of arguments also do if the
   * author began with a line break, as Prettier's objects do.
   */
  #list(placed: Placed, children: readonly Placed[], position: Position): Layout | undefined {
    const [first, last] = [children[0], children.at(-1)];
    if (!first || !last || placed.node.type === "MethodCall") return undefined;
    const [, name = "", open, blank = ""] =
      /^([^\s([]*)\s*([([])(\s*)$/.exec(this.#text(placed.start, first.start)) ?? [];
    const [, comma, close] = /^(,?)([)\]])$/.exec(this.#text(last.end, placed.end).replace(SPACE, "")) ?? [];
    const isPlain = children.every(
      ({ start }, index) =>
        index === 0 || this.#text(children[index - 1]?.end ?? start, start).trim() === ",",
    );
    const isBroken = blank.includes("\n");
    if (!open || !close || !isPlain || !(isBroken || placed.node.type === "Array")) return undefined;
    const items = children.map((child, index) => [
      index > 0 ? line : isBroken ? keptLine : softLine,
      this.#node(child, position),
      child === last ? (comma ?? "") : "",
    ]);
    return bracketed(name + open, items, softLine, close);
  }
}
