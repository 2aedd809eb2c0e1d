import * as build from "../../src/ast/build.ts";
import type { Call, DialectName, Expression, Modifier, Statement } from "../../src/ast/index.ts";
import { rewrite } from "../../src/ast/walk.ts";
import { invalidMapping } from "../../src/diagnostics/catalogue/application.ts";
import { TemplateError, fail } from "../../src/diagnostics/template-error.ts";
import { PROFILES } from "../../src/dialects/index.ts";
import { parse } from "../../src/parse/index.ts";

export interface MappingOptions {
  readonly to: DialectName;
  readonly mapTags?: Readonly<Record<string, string>>;
  readonly mapModifiers?: Readonly<Record<string, string>>;
}

/** Ranges into a setting would mean nothing in a template. */
function withoutRanges<Tree>(tree: Tree): Tree {
  const dropped = new Set(["range", "openTag", "closeTag"]);
  return JSON.parse(
    JSON.stringify(tree, (key, field: unknown) => (dropped.has(key) ? undefined : field)),
  ) as Tree;
}

/** A modifier's mapping with `$value`, `$arg1` and so on filled in. */
export function fillModifier(mapping: Expression, values: readonly Expression[]): Expression {
  const given = new Map(values.map((value, at) => [at === 0 ? "value" : `arg${at}`, value]));
  const missing = build.nullValue();
  // An argument that was left out stays out, so that it gets its default.
  const trimmed = (node: Call | Modifier): Expression => ({
    ...node,
    args: node.args.slice(0, node.args.findLastIndex((argument) => argument !== missing) + 1),
  });
  return rewrite(mapping, {
    Variable: ({ name }) => given.get(name) ?? missing,
    Call: trimmed,
    Modifier: trimmed,
  });
}

/** What the settings make of the application's tags and modifiers, as trees of the target. */
export class Mappings {
  readonly tags = new Map<string, readonly Statement[]>();
  readonly modifiers = new Map<string, Expression>();
  readonly #dialect: DialectName;

  /** Throws a `TemplateError` for a mapping that the target cannot read. */
  constructor({ to, mapTags = {}, mapModifiers = {} }: MappingOptions) {
    this.#dialect = to;
    for (const [name, text] of Object.entries(mapTags)) this.tags.set(name, this.#read(name, text));
    for (const [name, text] of Object.entries(mapModifiers)) {
      const [print, ...more] = this.#read(name, `{${text.trim()}}`);
      if (print?.type !== "Print" || more.length > 0) this.#refuse(name, "it is not one expression.");
      this.modifiers.set(name, print.value);
    }
  }

  #read(name: string, text: string): readonly Statement[] {
    try {
      return withoutRanges(parse(text, { dialect: this.#dialect, name }).body);
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
      return this.#refuse(name, error.diagnostic.message);
    }
  }

  #refuse(name: string, reason: string): never {
    return fail(
      invalidMapping,
      { name: "settings", source: "" },
      name,
      PROFILES[this.#dialect].title,
      reason,
    );
  }
}
