import * as build from "../../src/ast/build.ts";
import type * as ast from "../../src/ast/index.ts";
import { rewriteBody } from "../../src/ast/walk.ts";

const LAYOUT_FIELDS = new Set([
  "range",
  "openTag",
  "closeTag",
  "spelling",
  "parenthesized",
  "swallowed",
  "phpOnly",
]);

function joined(all: readonly ast.Expression[]): ast.Expression {
  const parts: ast.Expression[] = [];
  for (const found of all.flatMap((part) => (part.type === "Concat" ? part.parts : [part]))) {
    const part = found.type === "Number" ? build.string(found.literal) : found;
    const last = parts.at(-1);
    if (part.type === "String" && last?.type === "String")
      parts.splice(-1, 1, build.string(last.value + part.value));
    else if (part.type !== "String" || part.value !== "") parts.push(part);
  }
  return build.concat(...parts);
}

function mergeText(_key: string, value: unknown): unknown {
  if (LAYOUT_FIELDS.has(_key)) return undefined;
  if (!Array.isArray(value)) return value;
  const merged: ast.Node[] = [];
  for (const node of value as ast.Node[]) {
    const last = merged.at(-1);
    if (node.type === "Text" && last?.type === "Text")
      merged.splice(-1, 1, build.text(last.value + node.value));
    else if (node.type !== "Text" || node.value !== "") merged.push(node);
  }
  return merged;
}

/** A body without the choices that are a printer's to make: how text is protected and how strings are joined. */
export function canonical(body: readonly ast.Statement[]): unknown {
  const plain = rewriteBody(body, {
    Comment: () => [],
    Verbatim: (node) => node.body,
    Concat: (node) => joined(node.parts),
    Modifier: (node) => (node.name === "cat" ? joined([node.input, ...node.args]) : undefined),
    Print({ value }) {
      if (value.type === "Reserved" && value.name === "ldelim") return build.text("{");
      if (value.type === "Number") return build.text(value.literal);
      return value.type === "String" ? build.text(value.value) : undefined;
    },
  });
  return JSON.parse(JSON.stringify(plain, mergeText));
}
