import type { Expression, Tag } from "../../ast/index.ts";
import { rewrite } from "../../ast/walk.ts";
import type { Range } from "../../diagnostics/position.ts";
import type { Context } from "../context.ts";
import * as nodes from "../nodes.ts";
import { type Piece, type Token, statement } from "../tokens.ts";
import { macroCall, output } from "./tags.ts";

/** Smarty prints `{NAME}` if PHP has such a constant, which only its look can tell here. */
const CONSTANT_NAME = /^(?:_*[A-Z][A-Z\d_]*|true|false|null)$/;

function printedConstant(
  context: Context,
  { name, attributes, filter }: Tag,
  range: Range,
  own: Range,
): Token {
  const constant = nodes.keyword(name, own) ?? nodes.constant(name, own);
  const from = (node: Expression): Range => ({ start: own.start, end: nodes.outerRange(node).end });
  const value = filter
    ? rewrite(filter, { Content: () => constant, Modifier: (node) => ({ ...node, range: from(node) }) })
    : constant;
  return output(context, value, attributes, range);
}

/** Tells calls of the file's own functions, and constants, from plugins. */
function settlePlugins(context: Context): void {
  const functions = new Set<string>();
  for (const piece of context.pieces) {
    const { token, range } = piece;
    if (token.kind === "open" && token.defines !== undefined) functions.add(token.defines);
    if (token.kind !== "plugin") continue;
    const { name, attributes } = token.node;
    const start = range.start + context.left.length;
    const own = { start, end: start + name.length };
    if (functions.has(name)) {
      piece.token = macroCall(
        { ...nodes.string(name, own), spelling: "tag" },
        { name, attributes, filter: undefined, range },
      );
    } else if (CONSTANT_NAME.test(name) && attributes.every((each) => each.name === undefined)) {
      piece.token = printedConstant(context, token.node, range, own);
    }
  }
}

/** `{strip}` and `{/strip}` are only switches, which need not pair up or nest. Those that do not have no body. */
function settleStrips({ pieces }: Context): void {
  const unpair = (piece: Piece, name: string): void => {
    piece.token = statement(name, { type: "Strip", enabled: name === "strip", body: [] });
  };
  const open: Piece[] = [];
  const isStrip = (piece: Piece | undefined): piece is Piece =>
    piece?.token.kind === "open" && piece.token.name === "strip";
  const unpairOpenStrips = (): void => {
    for (let last = open.at(-1); isStrip(last); last = open.at(-1)) {
      unpair(last, "strip");
      open.pop();
    }
  };
  for (const piece of pieces) {
    const { token } = piece;
    if (token.kind === "open") {
      open.push(piece);
    } else if (token.kind === "close" && token.name === "/strip") {
      if (isStrip(open.at(-1))) open.pop();
      else unpair(piece, "/strip");
    } else if (token.kind === "close" || token.kind === "divider") {
      unpairOpenStrips();
      if (token.kind === "close") open.pop();
    }
  }
  unpairOpenStrips();
}

export function settleTags(context: Context): void {
  settlePlugins(context);
  if (context.source.includes("strip")) settleStrips(context);
}
