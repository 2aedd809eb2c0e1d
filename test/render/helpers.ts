import type { DialectName } from "../../src/ast/index.ts";
import { TemplateError } from "../../src/diagnostics/template-error.ts";
import { render, type RenderOptions } from "../../src/render/index.ts";

type Settings = Omit<RenderOptions, "dialect">;

export function show(dialect: DialectName, source: string, settings: Settings = {}): string {
  return render(source, { dialect, name: "main.tpl", ...settings });
}

/** The error that `work` must throw. */
export function failure(work: () => unknown): TemplateError {
  try {
    work();
  } catch (error) {
    if (error instanceof TemplateError) return error;
    throw error;
  }
  throw new Error("Nothing was thrown.");
}
