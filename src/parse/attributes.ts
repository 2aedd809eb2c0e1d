import type { Attribute, Expression } from "../ast/index.ts";
import type { Range } from "../diagnostics/position.ts";
import type { Context } from "./context.ts";
import { outerRange } from "./nodes.ts";

/** A tag of the form `{name|modifiers a=1 b=2}`, before its name has been looked up. */
export interface RawTag {
  readonly name: string;
  readonly attributes: readonly Attribute[];
  readonly filter: Expression | undefined;
  readonly range: Range;
}

/** Of two attributes with one name, the later counts. */
export function optional({ attributes }: RawTag, name: string): Expression | undefined {
  return attributes.findLast((attribute) => attribute.name === name)?.value;
}

export function required(context: Context, tag: RawTag, name: string): Expression {
  return (
    optional(tag, name) ??
    context.refuse(tag.range, `\`${context.tag(tag.name)}\` lacks its \`${name}\` attribute`)
  );
}

export function others({ attributes }: RawTag, ...taken: string[]): Attribute[] {
  return attributes.filter(({ name }) => name === undefined || !taken.includes(name));
}

export function allowOnly(context: Context, tag: RawTag, ...known: string[]): void {
  const [unknown] = others(tag, ...known);
  if (!unknown) return;
  // Template Lite takes nearly anything for a name, control characters too.
  const name = /^[\w:-]{1,40}$/.exec(unknown.name ?? "")?.[0] ?? context.excerpt(unknown.range);
  context.refuse(unknown.range, `\`${context.tag(tag.name)}\` has no attribute \`${name}\``);
}

/** The text of a value that is a plain name, quoted or not. */
export function wordOf(value: Expression | undefined): string | undefined {
  if (value?.type === "String") return value.value;
  if (value?.type === "Number") return value.literal;
  return value?.type === "BareWord" ? value.name : undefined;
}

export function fixedName(context: Context, value: Expression): string {
  return (
    wordOf(value) ?? context.refuse(value.range, `\`${context.excerpt(value.range)}\` must be a plain name`)
  );
}

/** The variable that an attribute such as `item=row` names. */
export function namedVariable(value: Expression): Expression {
  const name = wordOf(value);
  const range = outerRange(value);
  return name === undefined
    ? { type: "DynamicVariable", name: value, spelling: "name", range }
    : { type: "Variable", name, spelling: "name", range };
}
