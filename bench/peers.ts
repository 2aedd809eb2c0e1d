import { createRequire } from "node:module";
import type { EngineOptions } from "../src/ast/index.ts";

interface JSmartTemplate {
  fetch(data: object): string;
}

interface JSmart {
  new (source: string, options: object): JSmartTemplate;
  readonly prototype: { getTemplate(name: string): string; getConfig(name: string): string };
}

const require = createRequire(import.meta.url);
const jSmart = require("jsmart") as JSmart;
const beautify = require("js-beautify") as { html(source: string, options: object): string };

/** jsmart parses the files that a template includes along with it. Those that `files` lacks are empty. */
export function jsmartParse(
  source: string,
  { delimiters, autoEscape }: EngineOptions,
  files: Readonly<Record<string, string>> = {},
): JSmartTemplate {
  jSmart.prototype.getTemplate = jSmart.prototype.getConfig = (name) => files[name] ?? "";
  return new jSmart(source, { ldelim: delimiters?.[0], rdelim: delimiters?.[1], escapeHtml: autoEscape });
}

export function beautifyHtml(source: string): string {
  return beautify.html(source, { templating: ["smarty"] });
}
