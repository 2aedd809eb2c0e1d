import type { Range } from "../diagnostics/position.ts";
import type { Context } from "./context.ts";
import { statement } from "./tokens.ts";

export function addComment(context: Context, range: Range): void {
  const { source, left, right } = context;
  const value = source.slice(range.start + left.length + 1, range.end - right.length - 1);
  context.add(statement("*", { type: "Comment", value }), range);
}
