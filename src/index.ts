export type * from "./ast/index.ts";
export type { Diagnostic, Severity } from "./diagnostics/diagnostic.ts";
export { TemplateError } from "./diagnostics/template-error.ts";
export { type ParseOptions, parse } from "./parse/index.ts";
export { render, type RenderOptions } from "./render/index.ts";
export type { CustomPlugins, PageVariables } from "./render/options.ts";
export type { Data, Files, Sample } from "./render/sample.ts";
export { type PrintOptions, print } from "./print/reprint.ts";
