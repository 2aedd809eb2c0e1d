import type * as ast from "../../ast/index.ts";
import { IDENTIFIER, WHOLE_NUMBER, checkedName, list, literalText, rootOf } from "../expressions.ts";
import { type Layout, flatten } from "../layout.ts";
import { type Printer, refuse } from "../printer.ts";
import { type ExpressionRules, atom } from "../spelling.ts";

/** PHP keywords that Fenom's tokenizer does not take as words. */
const NOT_A_WORD = /^(?:static|fn|callable|readonly|finally|enum|yield)$/i;

/** Where Fenom wants a plain name, no PHP keyword will do. */
const KEYWORD = new RegExp(
  `^(?:${`abstract and array as break case catch class clone const continue declare default die do echo else
    elseif empty end(?:declare|for|foreach|if|switch|while) eval exit extends final for foreach function
    global goto if implements include(?:_once)? instanceof insteadof interface isset list match namespace new
    or print private protected public require(?:_once)? return switch throw trait try unset use var while xor
    true false null`.replace(/\s+/g, "|")})$`,
  "i",
);

/** PHP's functions that a built-in modifier hides. */
const HIDDEN_FUNCTIONS = new Set(["date", "range", "join", "date_format"]);

const RESERVED_SPELLINGS = new Map([
  ["now", "time()"],
  ["template", "$.tpl.name"],
  ["ldelim", "'{'"],
  ["rdelim", "'}'"],
]);

const VARIABLE_NAME = /^[A-Za-z_\x80-\uffff][\w\x80-\uffff]*$/;
const QUALIFIED_NAME = /^\\?[A-Za-z_]\w*(?:\\[A-Za-z_]\w*)*(?:::[A-Za-z_]\w*)?$/;
const LOOP_PROPERTIES = new Set(["index", "first", "last"]);

function isWord(name: string): boolean {
  return IDENTIFIER.test(name) && !NOT_A_WORD.test(name);
}

export function word(name: string, node: ast.Node): string {
  return isWord(name) ? name : refuse(node);
}

/** Parenthesises what Fenom would misread in this place because of how it starts. */
export function guarded(node: ast.Expression, printer: Printer, misread: RegExp): Layout {
  const layout = printer.layout(node);
  return node.type !== "Array" && misread.test(flatten(layout)) ? ["(", layout, ")"] : layout;
}

/** In several places Fenom reads an array literal and then stops, whatever follows it. */
export const STARTS_WITH_ARRAY = /^\[/;

function callArguments(node: ast.Call | ast.MethodCall, printer: Printer): Layout {
  return list(["(", ")"], node, node.args, printer, (arg) =>
    guarded(arg, printer, /^(?:\[|isset\(|empty\()/),
  );
}

function objectOf(node: ast.Index | ast.Property | ast.MethodCall, printer: Printer): Layout {
  const root = rootOf(node);
  const isAccessor = root.type === "Reserved" && !RESERVED_SPELLINGS.has(root.name);
  const isCall = root.type === "Call" && !callee(root).startsWith("$.");
  const isReachable =
    root.type === "Variable" ||
    isCall ||
    // An accessor is closed off with `?? null` before the method's arguments are read.
    (isAccessor && node.type !== "MethodCall") ||
    (root.type === "Constant" &&
      node.type === "Index" &&
      node.key?.type === "String" &&
      isWord(node.key.value));
  return isReachable ? printer.layout(node.object) : refuse(root === node.object ? root : node.object);
}

function key({ key, spelling }: ast.Index, printer: Printer): Layout {
  if (!key) return "[]";
  const isBracketed = printer.keepsSpelling && spelling === "[";
  if (key.type === "String" && !isBracketed && (isWord(key.value) || WHOLE_NUMBER.test(key.value)))
    return `.${key.value}`;
  if (key.type === "Number" && spelling === "." && WHOLE_NUMBER.test(key.literal)) return `.${key.literal}`;
  // `$a.$k` warns of an undefined `$k` even under force_verify.
  if (key.type === "Variable" && printer.keepsSpelling && spelling === ".") return [".", printer.layout(key)];
  return ["[", guarded(key, printer, /^[A-Za-z_]\w*(?![\w(])/), "]"];
}

function callee(node: ast.Call): string {
  if (/^\$\.\w+$/.test(node.name)) return node.name;
  const name = checkedName(node.name, node, QUALIFIED_NAME).replace(/^\\/, "");
  if (name.includes("::")) return name;
  if (name.includes("\\") || (node.phpOnly && HIDDEN_FUNCTIONS.has(name)))
    return `$.php.${name.replaceAll("\\", ".")}`;
  return KEYWORD.test(name) ? refuse(node) : word(name, node);
}

const memberName = ({ name }: ast.Property | ast.MethodCall): string => checkedName(literalText(name), name);

export const PATHS = {
  Variable: (node) => atom(`$${checkedName(node.name, node, VARIABLE_NAME)}`),
  Reserved: (node) => atom(RESERVED_SPELLINGS.get(node.name) ?? `$.${word(node.name, node)}`),
  Constant(node) {
    const name = checkedName(node.name, node, QUALIFIED_NAME).replace(/^\\/, "");
    return atom(`$.const.${name.replaceAll("\\", ".")}`);
  },
  LoopProperty(node) {
    const isInnermost = node.loop === "innermost" || node.loop === "item";
    if (!isInnermost || !LOOP_PROPERTIES.has(node.property)) refuse(node);
    return atom(`$${checkedName(node.name, node, VARIABLE_NAME)}@${node.property}`);
  },
  Index: (node, printer) => atom([objectOf(node, printer), key(node, printer)]),
  Property: (node, printer) => atom([objectOf(node, printer), "->", memberName(node)]),
  MethodCall: (node, printer) =>
    atom([objectOf(node, printer), "->", memberName(node), callArguments(node, printer)]),
  Call: (node, printer) => atom([callee(node), callArguments(node, printer)]),
} satisfies ExpressionRules;
