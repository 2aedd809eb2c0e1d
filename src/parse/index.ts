import type { DialectName, EngineOptions, Expression, Template } from "../ast/index.ts";
import { Context } from "./context.ts";
import { checkDepth } from "./depth.ts";
import { fenom } from "./fenom/index.ts";
import { nest } from "./nest.ts";
import { pairPlugins } from "./pair-plugins.ts";
import type { Language } from "./reader.ts";
import { smarty } from "./smarty/index.ts";
import { smarty2 } from "./smarty2/index.ts";
import { admit } from "./source.ts";
import { templatelite } from "./templatelite/index.ts";

export interface ParseOptions extends EngineOptions {
  readonly dialect: DialectName;
  /** The file's name from the template root, for messages and for `$smarty.template`. */
  readonly name?: string;
}

const LANGUAGES: Readonly<Record<DialectName, Language>> = { templatelite, smarty2, smarty, fenom };

/** With `nesting` raised far enough, the JavaScript stack is the limit. */
function withinStack<Result>(context: Context, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof RangeError) context.exceed("nesting", context.pieces.at(-1)?.range);
    throw error;
  }
}

/** Reads a template. Throws a `TemplateError` if its engine would refuse it. */
export function parse(
  content: string | Uint8Array,
  { dialect, name = "template", ...options }: ParseOptions,
): Template {
  const source = admit(content, name, options);
  const context = new Context(source, name, dialect, options);
  const language = LANGUAGES[dialect];
  const body = withinStack(context, () => {
    language.read(source, { context, scan: language.createScanner(context) });
    pairPlugins(context, context.pieces);
    language.settleTags?.(context);
    language.inspect?.(context);
    language.shapeText(context);
    return nest(context, context.pieces);
  });
  if (context.longestTag > context.limits.nesting) checkDepth(context, body);
  const diagnostics = context.diagnostics.sort((first, second) => first.range.start - second.range.start);
  const range = { start: 0, end: source.length };
  return { type: "Template", name, dialect, options, source, body, diagnostics, range };
}

/** Reads a chain of modifiers such as `trim|escape:'html'`. Its innermost input is `Content`. */
export function parseModifiers(
  text: string,
  { dialect, name = "defaultModifiers", ...options }: ParseOptions,
): Expression {
  const source = text.startsWith("|") ? text : `|${text}`;
  const context = new Context(source, name, dialect, options);
  const { read } = LANGUAGES[dialect];
  const chain = withinStack(context, () => read(source, { context, startRule: "DefaultModifiers" }));
  checkDepth(context, [chain]);
  return chain;
}
