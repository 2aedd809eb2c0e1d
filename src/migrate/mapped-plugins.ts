import { type MappingOptions, Mappings, fillModifier } from "../../codemods/application/mapping-table.ts";
import * as build from "../ast/build.ts";
import type { DialectName, Statement, Template } from "../ast/index.ts";
import { findAll } from "../ast/walk.ts";
import { bytesToText } from "../php/bytes.ts";
import type { CustomPlugins, PageVariables } from "../render/options.ts";
import type { Data } from "../render/sample.ts";
import { Site } from "../render/site.ts";

const RESULT = "mapped_result";

/** A mapping is the user's word for what a plugin does, so the old templates are rendered with it. */
export function mappedPlugins(options: MappingOptions & { readonly from: DialectName }): CustomPlugins {
  const { tags, modifiers } = new Mappings(options);
  if (tags.size + modifiers.size === 0) return {};
  const { from: convertedFrom, to: dialect } = options;
  const templates = Object.create(null) as Record<string, Template>;
  let result: unknown;
  const keep = { [RESULT]: (value: unknown) => void (result = value) };
  const site = new Site({}, { dialect, convertedFrom, templates, modifiers: keep, unknownPlugins: "opaque" });
  const render = (name: string, body: () => readonly Statement[], data: Record<string, unknown>): string => {
    templates[name] ??= {
      type: "Template",
      name,
      dialect,
      options: {},
      source: "",
      body: body(),
      diagnostics: [],
    };
    return bytesToText(site.render(name, { data: data as Data }).output);
  };

  const plugins = { modifiers: {}, functions: {}, blocks: {} };
  for (const [name, mapping] of modifiers) {
    const modifier = (...values: unknown[]): unknown => {
      const data = Object.fromEntries(values.map((value, at) => [`value${at}`, value]));
      const filled = (): Statement[] => [
        build.print(build.modifier(fillModifier(mapping, Object.keys(data).map(build.variable)), RESULT)),
      ];
      render(`${name} ${values.length}`, filled, data);
      return result;
    };
    plugins.modifiers = { ...plugins.modifiers, [name]: modifier };
  }
  for (const [name, mapping] of tags) {
    const reads = new Set(findAll(mapping, "Variable").map((variable) => variable.name));
    const tag = (attributes: Record<string, unknown>, page: PageVariables): string => {
      const output = render(name, () => mapping, attributes);
      if (typeof attributes.assign !== "string" || reads.has("assign")) return output;
      page.assign(attributes.assign, output);
      return "";
    };
    const block = (attributes: Record<string, unknown>, content: string, page: PageVariables): string =>
      tag({ ...attributes, content }, page);
    if (reads.has("content")) plugins.blocks = { ...plugins.blocks, [name]: block };
    else plugins.functions = { ...plugins.functions, [name]: tag };
  }
  return plugins;
}
