import { addComment } from "../comments.ts";
import type { Context } from "../context.ts";
import type { Scanner } from "../reader.ts";

/** Where each closing tag stands for the last time. */
function lastClosers(source: string): Map<string, number> {
  return new Map(Array.from(source.matchAll(/\{\/[^{}]+\}/g), ({ 0: closer, index }) => [closer, index]));
}

/** The closing tag up to which the tag just read has everything ignored. */
function ignoredUntil({ pieces }: Context, follows: (closer: string) => boolean): string | undefined {
  const token = pieces.at(-1)?.token;
  if (token?.kind !== "open" && token?.kind !== "plugin") return undefined;
  if (token.name !== "ignore" && !token.ignores) return undefined;
  const closer = `{/${token.name}}`;
  return token.kind === "open" || follows(closer) ? closer : undefined;
}

/** Fenom looks at every brace, even where it ignores tags: it cuts comments out, and passes to the next `}`. */
export function createScanner(context: Context): Scanner {
  const { source } = context;
  let closers: Map<string, number> | undefined;
  return (offset) => {
    const closer = ignoredUntil(
      context,
      (tag) => ((closers ??= lastClosers(source)).get(tag) ?? -1) >= offset,
    );
    const verbatim = closer !== undefined;
    let from = offset;
    for (let start = source.indexOf("{", from); start !== -1;) {
      const next = source[start + 1];
      let end = start + 2;
      if (next === "*") {
        end = source.indexOf("*}", start) + 2;
        if (end === 1) context.neverClosed("The comment", { start, end: start + 2 });
        context.addText(from, start, verbatim);
        addComment(context, { start, end });
        from = end;
      } else if (next === undefined || !" \t\r\n}".includes(next)) {
        if (!verbatim || source.startsWith(closer, start)) {
          context.addText(from, start, verbatim);
          return { start, input: source };
        }
        end = source.indexOf("}", end) + 1;
        if (end === 0) break;
      }
      start = source.indexOf("{", end);
    }
    context.addText(from, source.length, verbatim);
    return undefined;
  };
}
