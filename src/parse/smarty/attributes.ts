import type { Attribute, Scope } from "../../ast/index.ts";
import { type RawTag, fixedName, optional, wordOf } from "../attributes.ts";
import type { Context } from "../context.ts";
import { outerRange } from "../nodes.ts";

/** They steer caching or compiling, and leave the output alone. */
const WITHOUT_EFFECT = new Set(["nocache", "inline", "caching", "cache_lifetime", "cache_id", "compile_id"]);

/**
 * Names the positional attributes of a built-in tag, and turns bare flags into `true`. What has no effect on
 * the output is left out.
 */
export function withNames(
  context: Context,
  tag: RawTag,
  order: readonly string[],
  flags: readonly string[] = [],
): RawTag {
  if (tag.attributes.every(({ name }) => name !== undefined && !WITHOUT_EFFECT.has(name))) return tag;
  const attributes: Attribute[] = [];
  tag.attributes.forEach((attribute, index) => {
    const { name, value, range } = attribute;
    const word = name ?? wordOf(value) ?? "";
    if (WITHOUT_EFFECT.has(word)) return;
    if (name !== undefined) {
      attributes.push(attribute);
    } else if (flags.includes(word)) {
      const on = { type: "Boolean", value: true, range: outerRange(value) } as const;
      attributes.push({ type: "Attribute", name: word, value: on, range });
    } else {
      const position =
        order[index] ?? context.refuse(range, `\`${context.excerpt(range)}\` is not expected here`);
      attributes.push({ type: "Attribute", name: position, value, spelling: "positional", range });
    }
  });
  return { ...tag, attributes };
}

export function isOn(tag: RawTag, flag: string): boolean {
  const value = optional(tag, flag);
  return value?.type === "Boolean" ? value.value : ["1", "true"].includes(wordOf(value) ?? "");
}

const SCOPES = new Map<string, Scope | undefined>([
  ["local", undefined],
  ["parent", "parent"],
  ["root", "root"],
  ["tpl_root", "root"],
  ["global", "global"],
  ["smarty", "global"],
]);

export function scopeOf(context: Context, tag: RawTag): { scope?: Scope } {
  const value = optional(tag, "scope");
  if (!value) return {};
  const name = fixedName(context, value);
  if (!SCOPES.has(name)) context.refuse(value.range, `There is no scope \`${context.excerpt(value.range)}\``);
  const scope = SCOPES.get(name);
  return scope ? { scope } : {};
}
