export type * from "./ast/index.ts";
export type { Diagnostic, Severity } from "./diagnostics/diagnostic.ts";
export { TemplateError } from "./diagnostics/template-error.ts";
export { type ParseOptions, parse } from "./parse/index.ts";
