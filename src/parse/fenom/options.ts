import type { Statement } from "../../ast/index.ts";
import {
  misreadByEngine,
  refusedByEngine,
  surprisingMeaning,
} from "../../diagnostics/catalogue/engine-defects.ts";
import type { Range } from "../../diagnostics/position.ts";
import type { Context } from "../context.ts";
import type { OpenToken, Token } from "../tokens.ts";

/** The `:raw` of `{name:raw}`. */
interface Option {
  readonly name: string;
  readonly range: Range;
}

const CODES = new Map(Object.entries({ s: "strip", a: "raw", e: "escape", i: "ignore" }));
const NAMES = new Set(CODES.values());

/** The wrapper has no tags of its own. */
function wrap(token: OpenToken, wrapper: (body: readonly Statement[]) => Statement): OpenToken {
  return { ...token, finish: (block) => ({ ...wrapper([token.finish(block)]), range: block.tags.range }) };
}

function withEscaping(
  context: Context,
  token: OpenToken,
  enabled: boolean,
  { name, range }: Option,
): OpenToken {
  const effect = `ignores \`:${name}\` on its own tags`;
  // Following the manual would take away escaping that the page has today.
  if (name === "raw" && !context.repaired) {
    if (context.options.autoEscape) context.report(surprisingMeaning, range, effect);
    return token;
  }
  if (name === "escape") context.defect(misreadByEngine, range, effect);
  return wrap(token, (body) => ({ type: "AutoEscape", enabled, body, spelling: ":" }));
}

function withOption(context: Context, token: Token, option: Option): Token {
  const { range } = option;
  const name = CODES.get(option.name) ?? option.name.toLowerCase();
  if (!NAMES.has(name)) context.refuse(range, `\`${option.name}\` is not an option of a tag`);
  if (CODES.has(option.name)) context.defect(refusedByEngine, range, `the short option \`:${option.name}\``);
  if (name === "ignore")
    return token.kind === "open" || token.kind === "plugin" ? { ...token, ignores: true } : token;
  if (name === "strip") {
    if (context.options.strip) return token;
    context.defect(
      misreadByEngine,
      range,
      "strips nothing for `:strip`, and switches auto-escaping on instead",
    );
    if (token.kind !== "open") return token;
    return {
      ...wrap(token, (body) => ({ type: "Strip", enabled: true, body, spelling: ":" })),
      strips: true,
    };
  }
  const escape = name === "escape";
  if (token.kind === "plugin") return { ...token, node: { ...token.node, escape } };
  return token.kind === "open" ? withEscaping(context, token, escape, option) : token;
}

export function withOptions(context: Context, token: Token, options: readonly Option[]): Token {
  if (options.length > context.limits.nesting) context.exceed("nesting", options[0]?.range);
  return options.reduce((current, option) => withOption(context, current, option), token);
}
