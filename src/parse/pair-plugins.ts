import type { Tag } from "../ast/index.ts";
import { ignoredInTag } from "../diagnostics/catalogue/engine-defects.ts";
import type { Context } from "./context.ts";
import type { OpenToken, Piece } from "./tokens.ts";

/** Only the modifiers on a block's closing tag count. */
function opensBlock(context: Context, { filter: unused, ...node }: Tag, closer: string): OpenToken {
  const { name } = node;
  if (unused) context.report(ignoredInTag, unused.range, context.excerpt(unused.range));
  const spelling = closer === `/${name}` ? undefined : closer;
  return {
    kind: "open",
    name,
    closer,
    dividers: [],
    isPlugin: true,
    finish: ({ tags, body, filter }) => ({
      ...node,
      ...(filter && { filter }),
      ...(spelling && { spelling }),
      body,
      ...tags,
    }),
  };
}

function looksLikeForeach({ name, attributes }: Tag): boolean {
  const has = (wanted: string): boolean => attributes.some((attribute) => attribute.name === wanted);
  return name.includes("foreach") || (has("from") && has("item"));
}

/** The closing tag that a plugin's tag is known to have, whatever follows it. */
function knownClosers(context: Context, pieces: readonly Piece[]): (node: Tag) => string | undefined {
  const declared = new Map(Object.entries(context.options.blockTags ?? {}));
  const closed = new Set<string>();
  let spareForeachEnds = 0;
  for (const { token } of pieces) {
    if (token.kind === "close") closed.add(token.name);
    if (token.kind === "close" && token.name === "/foreach") spareForeachEnds++;
    else if (token.kind === "open" && token.name === "foreach") spareForeachEnds--;
  }
  return (node) => {
    const closer = declared.get(node.name);
    if (closer !== undefined) return `/${closer.replace(/^\//, "") || node.name}`;
    // Some applications compile a loop tag of their own to PHP that `{/foreach}` ends.
    if (spareForeachEnds <= 0 || closed.has(`/${node.name}`) || !looksLikeForeach(node)) return undefined;
    spareForeachEnds--;
    return "/foreach";
  };
}

/** Turns each plugin's tag that a closing tag follows, in the same body, into the opening of a block. */
export function pairPlugins(context: Context, pieces: readonly Piece[]): void {
  if (!pieces.some(({ token }) => token.kind === "plugin")) return;
  const knownCloser = knownClosers(context, pieces);
  const unclosed: Piece[] = [];
  for (const piece of pieces) {
    const { token } = piece;
    if (token.kind === "plugin") {
      const closer = knownCloser(token.node);
      if (closer !== undefined) piece.token = opensBlock(context, token.node, closer);
      unclosed.push(piece);
    } else if (token.kind === "open") {
      unclosed.push(piece);
    } else if (token.kind === "close") {
      for (let last = unclosed.pop(); last?.token.kind === "plugin"; last = unclosed.pop()) {
        if (`/${last.token.name}` !== token.name) continue;
        last.token = opensBlock(context, last.token.node, token.name);
        break;
      }
    }
  }
}
