import type { Node } from "../../ast/index.ts";
import { walk } from "../../ast/walk.ts";
import { isPhpFunction } from "../../php/functions/index.ts";
import { wordOf } from "../attributes.ts";
import type { Context } from "../context.ts";
import { swallowAfterCode, swallowAfterEmptyTags } from "../line-breaks.ts";
import { nest } from "../nest.ts";
import { strip } from "./strip.ts";

const words = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

/** The stock plugins that Smarty 4 loads at run time, and those that it compiles into the template. */
const LOADED = words(`capitalize count date_format debug_print_var explode number_format regex_replace replace
  spacify truncate wordwrap counter cycle fetch html_checkboxes html_image html_options html_radios
  html_select_date html_select_time html_table mailto math textformat`);
const COMPILED = words(`cat count_characters count_paragraphs count_sentences count_words default from_charset
  indent lower noprint string_format strip to_charset unescape upper config_load eval debug`);
const COMPILED_ESCAPES = words("html htmlall url urlpathinfo quotes javascript");

function loadsPlugin({ options }: Context, node: Node): boolean {
  if (node.type !== "Modifier" && node.type !== "Tag") return false;
  if (node.type === "Modifier" && node.name === "escape")
    return node.args.length > 0 && !COMPILED_ESCAPES.has(wordOf(node.args[0]) ?? "");
  if (LOADED.has(node.name)) return true;
  // An application's plugin is loaded too if it comes from a folder, but not if it is registered.
  return options.plugins !== undefined && !COMPILED.has(node.name) && !isPhpFunction(node.name);
}

/** In Smarty 4, the code that loads a file's plugins, or sets up its blocks, protects its first line break. */
function keepsFirstBreak(context: Context): boolean {
  let definitions = 0;
  const first = context.pieces.find(({ token }) => {
    if (token.kind === "text") return definitions === 0 && token.value !== "";
    if (token.name === "function") definitions++;
    else if (token.name === "/function") definitions--;
    return false;
  })?.token;
  if (first?.kind !== "text" || !first.value.startsWith("\n")) return false;
  let loads = false;
  walk(nest(context, context.pieces), (node) => {
    loads ||= node.type === "Block" || loadsPlugin(context, node);
    return !loads && node.type !== "Macro";
  });
  return loads;
}

export function shapeText(context: Context): void {
  const first = context.pieces[0]?.token;
  if (first?.kind === "text" && first.value.startsWith("\ufeff")) first.value = first.value.slice(1);
  swallowAfterEmptyTags(context);
  if (context.source.includes("strip")) strip(context);
  swallowAfterCode(context, keepsFirstBreak(context) ? "keeps" : undefined);
}
